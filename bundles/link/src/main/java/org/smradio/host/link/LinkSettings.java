package org.smradio.host.link;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.smradio.api.Settings;
import org.smradio.api.Value;
import org.smradio.api.stage.Antennas;
import org.smradio.host.experiment.LinkPlan;
import org.smradio.host.experiment.TransmitPlan;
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
        static StageSettings of(Stage<?> stage) {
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

    static LinkSettings of(LinkPlan plan) {
        return new LinkSettings(
                plan.title(),
                plan.seed(),
                plan.scheme().transmit().antennas(),
                plan.sampleRate(),
                stagesOf(plan).stream().map(StageSettings::of).toList(),
                plan.frame(),
                plan.air().map(LinkPlan.SimulatedAir::snrDb).orElse(OptionalDouble.empty()),
                plan.air().map(LinkPlan.SimulatedAir::frontEnd).orElse(Settings.NONE));
    }

    static List<Stage<?>> stagesOf(LinkPlan plan) {
        TransmitPlan transmit = plan.scheme().transmit();
        List<Stage<?>> stages = new ArrayList<>(
                List.of(plan.scheme().code(), transmit.modulation(), transmit.precoder(), transmit.waveform()));
        plan.air().ifPresent(air -> stages.add(air.channel()));
        if (!plan.receivers().isEmpty()) {
            stages.add(plan.estimator());
            stages.addAll(plan.receivers());
        }
        return stages;
    }

    /** The stages under one key: several for {@code receiver}, and none for one that this link does not have. */
    public List<StageSettings> stages(Kind<?> kind) {
        return stages.stream().filter(stage -> stage.key().equals(kind.key())).toList();
    }

    /** The value of a stage's key, as a user would type it. */
    String text(Kind<?> kind) {
        return listed(stages(kind));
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
