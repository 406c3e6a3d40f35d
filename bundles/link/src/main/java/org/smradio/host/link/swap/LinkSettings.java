package org.smradio.host.link.swap;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.smradio.api.Settings;
import org.smradio.api.Value;
import org.smradio.api.stage.Antennas;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Origin;
import org.smradio.host.phy.plugin.Stage;

/**
 * A link's resolved settings, with every default filled in. It holds no plugin.
 *
 * @param sampleRate of the radio, in Hz
 * @param stages in the order in which the data meets them; the first receiver delivers
 * @param snrDb empty unless noise is simulated
 */
public record LinkSettings(
        String title,
        long seed,
        Antennas antennas,
        double sampleRate,
        List<StageSettings> stages,
        Settings frame,
        OptionalDouble snrDb,
        Settings frontEnd) {
    /** A stage under its key of the experiment file, such as {@code receiver}. */
    public record StageSettings(String key, String name, String bundle, String version, Settings settings) {
        public static StageSettings of(Stage<?> stage) {
            Origin origin = stage.installed().origin();
            return new StageSettings(
                    stage.kind().key(), stage.installed().name(), origin.name(), origin.version(), stage.settings());
        }

        /** As a user would type it. */
        public String text() {
            return settings.values().isEmpty()
                    ? name
                    : "{type: " + name + ", " + LinkSettings.text(settings).substring(1);
        }
    }

    static LinkSettings of(String title, LinkConfig config) {
        return new LinkSettings(
                title,
                config.seed(),
                config.antennas(),
                config.sampleRate(),
                stagesOf(config).stream().map(StageSettings::of).toList(),
                config.frame(),
                config.air().map(LinkConfig.SimulatedAir::snrDb).orElse(OptionalDouble.empty()),
                config.air().map(air -> air.frontEnd().impairments()).orElse(Settings.NONE));
    }

    /** A side that decodes nothing has no estimator either. */
    public static List<Stage<?>> stagesOf(LinkConfig config) {
        return config.stages().stream()
                .filter(stage -> !config.receivers().isEmpty() || !stage.kind().equals(Kind.ESTIMATOR))
                .toList();
    }

    /** The stages under one key: several for {@code receiver}, and none for one that this link does not have. */
    public List<StageSettings> stages(Kind<?> kind) {
        return stages.stream().filter(stage -> stage.key().equals(kind.key())).toList();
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

    private static String listed(List<StageSettings> stages) {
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
