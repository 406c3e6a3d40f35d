package org.smradio.host.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.document.Node;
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
        Plugins plugins = new Plugins(catalog);
        Hints hints = new Hints(plugins);
        Binder binder = new Binder(file.toAbsolutePath().resolveSibling(""));
        try {
            ExperimentFile typed = ExperimentFile.read(file, overrides, binder, hints.keyRefusal());
            List<Draft> drafts = typed.drafts().stream()
                    .map(draft -> withoutAir(draft, hints))
                    .toList();
            List<Series> all = new SeriesReader(plugins, binder, hints)
                    .read(new ExperimentFile(typed.title(), drafts, typed.overrides()));
            Set<String> warnings = new LinkedHashSet<>();
            return layOut(
                    typed.title(),
                    all,
                    warnings,
                    variant -> new Measurement.Recorded(
                            new LinkPlanner(plugins, binder, LinkSource.ofCurve(typed.title(), variant.draft()))
                                    .plan(new LinkReader.Needs(true, false), warnings::add),
                            recording));
        } catch (BadInputException e) {
            throw Finding.printable(e);
        }
    }

    private static Draft withoutAir(Draft typed, Hints hints) {
        boolean sweepsAir = typed.value(Keys.SWEEP)
                .flatMap(sweep -> SweepKey.target(sweep, hints.keyRefusal()))
                .filter(target -> REPLACED.contains(target.key()))
                .isPresent();
        Draft draft = typed.without(REPLACED).without(sweepsAir ? List.of(Keys.SWEEP) : List.of());
        if (draft.entries(List.of(Keys.SNR_DB, Keys.EBN0_DB)).isEmpty()) {
            draft = with(draft, Keys.SNR_DB.name(), "0");
        }
        return LinkDefaults.withEstimator(with(draft, Kind.CHANNEL.key(), ANY_CHANNEL));
    }

    private static Draft with(Draft draft, String key, String text) {
        return draft.with(new Assignment(key, Optional.empty(), new Node.Scalar(text, draft.place()), draft.place()));
    }

    private static Experiment layOut(
            String title, List<Series> all, Set<String> warnings, Function<Variant, Measurement.Recorded> resolve) {
        List<CurveNames.Unnamed> unnamed = new ArrayList<>();
        List<List<Point>> points = new ArrayList<>();
        for (Series series : all) {
            if (series.first().measure() != Keys.Measure.BER) {
                throw series.first()
                        .draft()
                        .fault("--from measures errors, but this file sets measure.", "Leave out one of the two.");
            }
            for (Series.Step step : series.steps()) {
                Measurement.Recorded measurement = resolve.apply(step.variant());
                unnamed.add(new CurveNames.Unnamed(series, step, measurement, step.swept()));
                points.add(CurveLayout.points(
                        step, new LinkResolver.Resolved(measurement, bitsPerUse(measurement.link()))));
            }
        }
        List<Curve> curves = new ArrayList<>();
        for (String name : CurveNames.of(unnamed)) {
            curves.add(new Curve(name, points.get(curves.size())));
        }
        boolean perBit = all.stream().allMatch(series -> series.first().inEbn0());
        return new Experiment(
                title,
                perBit ? Experiment.Axis.EBN0 : Experiment.Axis.SNR,
                all.stream().flatMap(series -> series.sweep().stream()).findFirst(),
                List.copyOf(curves),
                List.copyOf(warnings));
    }

    private static double bitsPerUse(LinkConfig link) {
        Modulator modulator = link.scheme().build();
        return modulator.bitsPerUse(link.buildCode(modulator));
    }
}
