package org.smradio.host.experiment;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.smradio.api.BadInputException;
import org.smradio.api.Settings;
import org.smradio.api.Value;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.binding.InputFiles;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.experiment.keys.Assignment;
import org.smradio.host.experiment.keys.ExperimentFile;
import org.smradio.host.experiment.keys.KeyReader;
import org.smradio.host.experiment.keys.Keys;
import org.smradio.host.experiment.keys.RawConfig;
import org.smradio.host.experiment.stages.Diagnostic;
import org.smradio.host.experiment.stages.HardwareKeys;
import org.smradio.host.phy.config.FrontEndKeys;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Kind;

/**
 * Reads an experiment file for {@code run --from} and {@code run --radio}. Each curve is checked as a live link is. A
 * recording or a device takes the place of {@code channel} and {@code front_end}. Bad input is a {@link
 * BadInputException} with the place, the cause and a fix.
 */
public final class MeasuredExperiment {

    /** Only so that the keys can be read as for a simulation; it is never built. */
    private static final String ANY_CHANNEL = "awgn";

    private static final List<String> AIR = List.of(Kind.CHANNEL.key(), FrontEndKeys.SECTION);
    private static final List<String> NOISE = List.of(Keys.SNR_DB.name(), Keys.EBN0_DB.name());
    private static final List<String> RADIO = List.of(Kind.RADIO.key());

    private final Path file;
    private final String text;
    private final KeyReader keys;
    private final ExperimentFile typed;
    private final Set<String> warnings = new LinkedHashSet<>();

    private MeasuredExperiment(Path file, List<String> overrides, Catalog catalog) {
        this.file = file;
        text = InputFiles.readExperiment(file);
        keys = new KeyReader(catalog, Binder.beside(file));
        typed = ExperimentFile.parse(text, file, overrides, keys.binder(), keys.suggestions()::refuseKey);
    }

    /**
     * Every measurement is a {@link Measurement.Recorded}. A curve without noise levels has the one point 0 dB. A sweep
     * gives more curves, never the x axis.
     */
    public static Experiment onRecording(Path file, List<String> overrides, Catalog catalog, String recording) {
        return Diagnostic.printably(() -> new MeasuredExperiment(file, overrides, catalog).recorded(recording));
    }

    /**
     * Every measurement is a {@link Measurement.Live}. Only in simulated air do the points have an SNR.
     *
     * @param radios what the results say about them, by dotted key; a key of the file wins
     */
    public static Experiment onRadio(
            Path file, List<String> overrides, Catalog catalog, Map<String, Value> radios, boolean simulatedAir) {
        return Diagnostic.printably(() -> {
            MeasuredExperiment reader = new MeasuredExperiment(file, overrides, catalog);
            return simulatedAir ? reader.inSimulatedAir(radios) : reader.inRealAir(radios);
        });
    }

    private Experiment recorded(String recording) {
        CurveFamilyReader families =
                families("--from", raw -> withoutAir(raw.withoutSwept(AIR).withoutSwept(RADIO)));
        return layOut(families.read(), false, spec -> {
            LinkConfig link = resolve(spec, false);
            return new SimulatedLinkResolver.Resolved(new Measurement.Recorded(link, recording), bitsPerUse(link));
        });
    }

    private Experiment inSimulatedAir(Map<String, Value> radios) {
        CurveFamilyReader families = families("--radio", raw -> {
            if (sweeps(raw, RADIO)) {
                warnings.add(
                        "The channel is simulated, so the sweep of radio is ignored and snr_db sets the signal level.");
            }
            return raw.withoutSwept(RADIO);
        });
        return layOut(families.read(), true, spec -> live(spec, radios, true));
    }

    private Experiment inRealAir(Map<String, Value> radios) {
        CurveFamilyReader families = families("--radio", raw -> {
            if (sweeps(raw, AIR)) {
                warnings.add("The radio takes the place of channel and front_end, so their sweep is ignored.");
            }
            List<String> target = List.of(Keys.TARGET);
            return withoutAir(
                    raw.withoutSwept(AIR).without(NOISE).withoutSwept(target).without(target));
        });
        Experiment planned = layOut(families.readForRadio(), true, spec -> live(spec, radios, false));
        if (planned.axis() != Experiment.Axis.SWEEP) {
            warnings.add("Each curve has one point, since snr_db and ebn0_db do not apply to this radio. For more,"
                    + " sweep a number, as in sweep: {radio.tx_gain_db: [0, 5, 10]}.");
        }
        List<Curve> curves = planned.curves().stream()
                .map(curve -> curve.with(curve.points().stream()
                        .map(point -> point.at(Optional.empty()))
                        .toList()))
                .toList();
        return planned.with(curves, List.copyOf(warnings));
    }

    private CurveFamilyReader families(String option, UnaryOperator<RawConfig> change) {
        RawConfig first = typed.configs().get(0);
        if (LinkSpec.measure(keys, first) != Keys.Measure.BER) {
            throw first.error(option + " measures errors, but this file sets measure.", "Leave out one of the two.");
        }
        List<RawConfig> configs = typed.configs().stream()
                .map(change)
                .map(LiveLinkResolver::withDefaultEstimator)
                .toList();
        return new CurveFamilyReader(keys, new ExperimentFile(typed.title(), configs, typed.overrides()));
    }

    private Experiment layOut(
            List<CurveFamily> all, boolean maySweepAlongX, Function<LinkSpec, SimulatedLinkResolver.Resolved> links) {
        return new CurveLayout(all, maySweepAlongX)
                .experiment(typed.title(), links, () -> List.copyOf(warnings))
                .from(ExperimentSource.of(file, text, typed, keys.binder()));
    }

    private SimulatedLinkResolver.Resolved live(LinkSpec spec, Map<String, Value> radios, boolean simulatedAir) {
        LinkConfig link = resolve(LinkSpec.read(keys, spec.raw().without(NOISE)), simulatedAir);
        Map<String, Value> hardware = new HashMap<>(radios);
        if (!simulatedAir) {
            hardware.putAll(new HardwareKeys(keys, spec.raw()).given());
        }
        LinkReader reader = LinkReader.ofPoint(keys.binder(), typed.title(), spec.raw());
        double bits = bitsPerUse(link);
        return new SimulatedLinkResolver.Resolved(
                new Measurement.Live(link, reader, new Settings(hardware), bits), bits);
    }

    private LinkConfig resolve(LinkSpec spec, boolean simulatedAir) {
        return new LiveLinkResolver(keys, spec, doubt -> warnings.add(doubt.warning()))
                .resolve(new LinkReader.Needs(true, simulatedAir));
    }

    private static double bitsPerUse(LinkConfig link) {
        Modulator modulator = link.scheme().build();
        return modulator.bitsPerUse(link.buildCode(modulator));
    }

    private boolean sweeps(RawConfig raw, List<String> sections) {
        return typed.sweepsOf(raw, keys.suggestions()::refuseKey).stream()
                .anyMatch(swept -> sections.contains(swept.key()));
    }

    private static RawConfig withoutAir(RawConfig given) {
        RawConfig raw = with(given.without(AIR), Kind.CHANNEL.key(), ANY_CHANNEL);
        return raw.entries(List.of(Keys.SNR_DB, Keys.EBN0_DB)).isEmpty() ? with(raw, Keys.SNR_DB.name(), "0") : raw;
    }

    static RawConfig with(RawConfig raw, String key, String text) {
        return raw.with(new Assignment(key, Optional.empty(), new Node.Scalar(text, raw.place()), raw.place()));
    }
}
