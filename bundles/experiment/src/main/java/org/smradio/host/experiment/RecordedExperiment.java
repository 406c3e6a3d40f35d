package org.smradio.host.experiment;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.binding.InputFiles;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.experiment.keys.Assignment;
import org.smradio.host.experiment.keys.ExperimentFile;
import org.smradio.host.experiment.keys.KeyReader;
import org.smradio.host.experiment.keys.Keys;
import org.smradio.host.experiment.keys.RawConfig;
import org.smradio.host.experiment.keys.Suggestions;
import org.smradio.host.experiment.stages.Diagnostic;
import org.smradio.host.phy.config.FrontEndKeys;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Kind;

/**
 * Reads an experiment file for {@code run --from}. Each curve is checked as a live link is, and the recording takes the
 * place of {@code channel} and {@code front_end}. A sweep gives more curves, never the x axis.
 */
public final class RecordedExperiment {
    /** Only so that the keys can be read as for a simulation; it is never built. */
    private static final String ANY_CHANNEL = "awgn";

    private static final List<String> REPLACED = List.of(Kind.CHANNEL.key(), FrontEndKeys.SECTION);

    private RecordedExperiment() {}

    /**
     * Every measurement is a {@link Measurement.Recorded}. A curve without noise levels has the one point 0 dB.
     *
     * @throws BadInputException with the place, the cause and a fix
     */
    public static Experiment read(Path file, List<String> overrides, Catalog catalog, String recording) {
        KeyReader keys = new KeyReader(catalog, Binder.beside(file));
        return Diagnostic.printably(() -> {
            ExperimentFile typed = ExperimentFile.parse(
                    InputFiles.readExperiment(file), file, overrides, keys.binder(), keys.suggestions()::refuseKey);
            List<RawConfig> configs = typed.configs().stream()
                    .map(raw -> withoutAir(raw, keys.suggestions()))
                    .toList();
            List<CurveFamily> all =
                    new CurveFamilyReader(keys, new ExperimentFile(typed.title(), configs, typed.overrides())).read();
            if (all.get(0).first().measure() != Keys.Measure.BER) {
                throw configs.get(0)
                        .error("--from measures errors, but this file sets measure.", "Leave out one of the two.");
            }
            Set<String> warnings = new LinkedHashSet<>();
            Function<LinkSpec, SimulatedLinkResolver.Resolved> resolve = spec -> {
                LinkConfig link = new LiveLinkResolver(keys, spec, doubt -> warnings.add(doubt.warning()))
                        .resolve(new LinkReader.Needs(true, false));
                Modulator modulator = link.scheme().build();
                double bitsPerUse = modulator.bitsPerUse(link.buildCode(modulator));
                return new SimulatedLinkResolver.Resolved(new Measurement.Recorded(link, recording), bitsPerUse);
            };
            return new CurveLayout(all, false).experiment(typed.title(), resolve, () -> List.copyOf(warnings));
        });
    }

    private static RawConfig withoutAir(RawConfig typed, Suggestions suggestions) {
        boolean sweepsAir = typed.value(Keys.SWEEP)
                .flatMap(sweep -> Assignment.swept(sweep, suggestions::refuseKey))
                .filter(target -> REPLACED.contains(target.key()))
                .isPresent();
        RawConfig raw = typed.without(REPLACED).without(sweepsAir ? List.of(Keys.SWEEP) : List.of());
        if (raw.entries(List.of(Keys.SNR_DB, Keys.EBN0_DB)).isEmpty()) {
            raw = with(raw, Keys.SNR_DB.name(), "0");
        }
        return LiveLinkResolver.withDefaultEstimator(with(raw, Kind.CHANNEL.key(), ANY_CHANNEL));
    }

    private static RawConfig with(RawConfig raw, String key, String text) {
        return raw.with(new Assignment(key, Optional.empty(), new Node.Scalar(text, raw.place()), raw.place()));
    }
}
