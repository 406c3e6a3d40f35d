package org.smradio.host.link.swap;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.smradio.api.Settings;
import org.smradio.api.Value;
import org.smradio.api.stage.Antennas;
import org.smradio.host.json.JsonMapping;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.config.FrontEndKeys;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Origin;
import org.smradio.host.phy.plugin.Stage;

/**
 * A link's resolved settings, with every default filled in. It holds no plugin.
 *
 * @param sampleRate of the radio, in Hz
 * @param stages in the order in which the data meets them; the primary receiver delivers
 * @param given the same, with only the parameters that the user gave. The others' defaults may depend on the link
 * @param turbo the most passes through detector and decoder
 * @param snrDb empty unless noise is simulated
 */
public record LinkSettings(
        String title,
        long seed,
        Antennas antennas,
        double sampleRate,
        List<StageSettings> stages,
        List<StageSettings> given,
        int turbo,
        Settings frame,
        OptionalDouble snrDb,
        Settings frontEnd) {
    /** A stage under its key of the experiment file, such as {@code receiver}. */
    public record StageSettings(
            @JsonProperty("kind") String key,
            String name,
            String bundle,
            String version,
            @JsonIgnore Settings settings) {
        public static StageSettings of(Stage<?> stage) {
            Origin origin = stage.installed().origin();
            return new StageSettings(
                    stage.kind().key(), stage.installed().name(), origin.name(), origin.version(), stage.settings());
        }

        /** With only these parameters. */
        StageSettings keeping(Predicate<String> param) {
            Map<String, Value> kept = new LinkedHashMap<>(settings.values());
            kept.keySet().removeIf(param.negate());
            return new StageSettings(key, name, bundle, version, new Settings(kept));
        }

        private ObjectNode json() {
            return JsonMapping.object().put("type", name).setAll(JsonMapping.fieldsOf(settings.values()));
        }

        /** As a user would type it. */
        public String text() {
            return settings.values().isEmpty()
                    ? name
                    : "{type: " + name + ", " + LinkSettings.text(settings).substring(1);
        }
    }

    /** In the form of an experiment file. */
    @JsonValue
    ObjectNode json() {
        ObjectNode json = JsonMapping.object()
                .put("seed", seed)
                .put("tx", antennas.tx())
                .put("rx", antennas.rx())
                .put("sample_rate", sampleRate);
        json.setAll(byKey(stages));
        json.put("turbo", turbo).putPOJO(FrameKeys.SECTION, frame.values());
        if (!stages(Kind.CHANNEL).isEmpty()) {
            json.putPOJO("snr_db", snrDb).putPOJO(FrontEndKeys.SECTION, frontEnd.values());
        }
        return json;
    }

    /** Stages in the form of an experiment file, with the receivers as a list. */
    public static ObjectNode byKey(List<StageSettings> stages) {
        ObjectNode json = JsonMapping.object();
        stages.forEach(stage -> json.set(stage.key(), stage.json()));
        return json.putPOJO(
                Kind.RECEIVER.key(),
                stages.stream()
                        .filter(stage -> stage.key().equals(Kind.RECEIVER.key()))
                        .map(StageSettings::json)
                        .toList());
    }

    /** The stages under one key: several for {@code receiver}, and none for one that this link does not have. */
    public List<StageSettings> stages(Kind<?> kind) {
        return stages.stream().filter(stage -> stage.key().equals(kind.key())).toList();
    }

    /** As {@link #stages(Kind)}, for a change that must not pin their defaults. */
    List<StageSettings> given(Kind<?> kind) {
        return given.stream().filter(stage -> stage.key().equals(kind.key())).toList();
    }

    /** The value of a stage's key, as a user would type it. */
    public String text(Kind<?> kind) {
        return listed(stages(kind));
    }

    /** The assignments that bring these stages, with those of one key as a list. */
    static List<String> assignments(List<StageSettings> stages) {
        Map<String, List<StageSettings>> byKey = stages.stream().collect(Collectors.groupingBy(StageSettings::key));
        return stages.stream()
                .map(stage -> stage.key() + "=" + listed(byKey.get(stage.key())))
                .distinct()
                .toList();
    }

    static String listed(List<StageSettings> stages) {
        String texts = stages.stream().map(StageSettings::text).collect(Collectors.joining(", "));
        return stages.size() == 1 ? texts : "[" + texts + "]";
    }

    static String text(Settings settings) {
        return settings.values().entrySet().stream()
                .map(setting -> setting.getKey() + ": " + text(setting.getValue()))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    private static String text(Value value) {
        return value instanceof Value.Text || value instanceof Value.File
                ? "'" + value.text().replace("'", "''") + "'"
                : value.text();
    }
}
