package org.smradio.host.link.swap;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.smradio.api.Plugin;
import org.smradio.api.Settings;
import org.smradio.api.Value;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.config.FrontEndKeys;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.PluginFault;
import org.smradio.host.phy.plugin.Stage;

/** A link as typed, and as resolved against the plugins. Its stages are in the order in which the data meets them. */
public record Setup(
        LinkReader reader, LinkConfig config, List<Stage<?>> stages, LinkSettings settings, List<String> warnings) {
    static final List<Kind<?>> SCHEME = List.of(Kind.MODULATION, Kind.PRECODER, Kind.CODE, Kind.WAVEFORM);
    static final List<Kind<?>> KINDS = Stream.concat(
                    SCHEME.stream(), Stream.of(Kind.CHANNEL, Kind.ESTIMATOR, Kind.RECEIVER))
            .toList();

    public static Setup resolve(LinkReader reader, Catalog catalog, LinkReader.Needs needs) {
        List<String> warnings = new ArrayList<>();
        LinkConfig config = reader.configure(catalog, needs, warnings::add);
        // A side that decodes nothing has no estimator either.
        List<Stage<?>> stages = config.stages().stream()
                .filter(stage -> !config.receivers().isEmpty() || !stage.kind().equals(Kind.ESTIMATOR))
                .toList();
        LinkSettings settings = new LinkSettings(
                reader.title(),
                config.seed(),
                config.antennas(),
                config.sampleRate(),
                stages.stream().map(LinkSettings.StageSettings::of).toList(),
                given(reader, stages),
                config.turbo(),
                config.frame(),
                config.air().map(LinkConfig.SimulatedAir::snrDb).orElse(OptionalDouble.empty()),
                config.air().map(air -> air.frontEnd().impairments()).orElse(Settings.NONE));
        return new Setup(reader, config, stages, settings, List.copyOf(warnings));
    }

    private static List<LinkSettings.StageSettings> given(LinkReader reader, List<Stage<?>> stages) {
        List<LinkSettings.StageSettings> given = new ArrayList<>();
        int receivers = 0;
        for (Stage<?> stage : stages) {
            int index = stage.kind().equals(Kind.RECEIVER) ? receivers++ : 0;
            given.add(LinkSettings.StageSettings.of(stage).keeping(param -> reader.gives(stage.kind(), index, param)));
        }
        return List.copyOf(given);
    }

    Setup announcingFormat() {
        return new Setup(reader, config.announcingFormat(), stages, settings, warnings);
    }

    /** Whether it has other antennas, another waveform or another frame. */
    boolean formatDiffers(Setup other) {
        return !settings.antennas().equals(other.settings.antennas())
                || !settings.text(Kind.WAVEFORM).equals(other.settings.text(Kind.WAVEFORM))
                || !settings.frame().equals(other.settings.frame());
    }

    String schemeText() {
        return config.schemeText();
    }

    List<Stage<?>> stages(Kind<?> kind) {
        return stages().stream().filter(stage -> stage.kind().equals(kind)).toList();
    }

    /** Whether the stages of this kind have other settings or turbo passes, or come from other instances of their plugins. */
    boolean differs(Setup other, Kind<?> kind) {
        return stagesDiffer(other, kind) || (kind.equals(Kind.RECEIVER) && config.turbo() != other.config.turbo());
    }

    private boolean stagesDiffer(Setup other, Kind<?> kind) {
        return !settings.stages(kind).equals(other.settings.stages(kind))
                || !plugins(kind).equals(other.plugins(kind));
    }

    /** Of these kinds, the stage whose code was running, or else one whose key changed last. */
    Stage<?> blame(List<Kind<?>> suspects, PluginFault fault, List<String> lastChangedKeys) {
        return suspects.stream()
                .<Stage<?>>flatMap(kind -> stages(kind).stream().limit(1))
                .min(Comparator.<Stage<?>>comparingInt(stage -> fault.depthOf(stage.plugin()))
                        .thenComparing(stage -> !fault.hasClassOf(stage))
                        .thenComparing(
                                stage -> !lastChangedKeys.contains(stage.kind().key())))
                .orElseThrow();
    }

    boolean airDiffers(Setup other) {
        return differs(other, Kind.CHANNEL)
                || !noise().equals(other.noise())
                || !settings.frontEnd().equals(other.settings.frontEnd());
    }

    List<Swap.Change> changesSince(Setup old) {
        List<Swap.Change> changes = new ArrayList<>();
        KINDS.stream()
                .filter(kind -> stagesDiffer(old, kind))
                .forEach(
                        kind -> changes.add(new Swap.Change(kind.key(), old.settings.text(kind), settings.text(kind))));
        Stream.of(
                        new Swap.Change(
                                "turbo", Integer.toString(old.config.turbo()), Integer.toString(config.turbo())),
                        new Swap.Change(
                                "tx",
                                Integer.toString(old.config.antennas().tx()),
                                Integer.toString(config.antennas().tx())),
                        new Swap.Change(
                                FrameKeys.SECTION,
                                unlike(old.config.frame(), config.frame()),
                                unlike(config.frame(), old.config.frame())),
                        new Swap.Change("snr_db", old.noise(), noise()),
                        new Swap.Change(
                                FrontEndKeys.SECTION,
                                unlike(old.settings.frontEnd(), settings.frontEnd()),
                                unlike(settings.frontEnd(), old.settings.frontEnd())))
                .filter(change -> !change.from().equals(change.to()))
                .forEach(changes::add);
        return changes;
    }

    private List<Plugin<?, ?>> plugins(Kind<?> kind) {
        return stages(kind).stream().<Plugin<?, ?>>map(Stage::plugin).toList();
    }

    private String noise() {
        return settings.snrDb().isPresent() ? new Value.Real(settings.snrDb().getAsDouble()).text() : "none";
    }

    /** Only the values that differ, since a front end has some twenty. */
    private static String unlike(Settings these, Settings others) {
        Map<String, Value> own = new LinkedHashMap<>(these.values());
        own.entrySet().removeAll(others.values().entrySet());
        return LinkSettings.text(new Settings(own));
    }
}
