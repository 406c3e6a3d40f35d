package org.smradio.host.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.smradio.api.Value;

/** Decides what the x axis shows, and lays out each series as curves along it. */
final class CurveLayout {
    private static final int MAX_CURVES = 1000;
    private static final int MAX_POINTS = 20_000;

    private final List<Series> all;
    private final Optional<Sweep> sweep;
    /** Every value that any series takes. */
    private final List<Value> sweptValues;

    private final Experiment.Axis axis;

    /** Refuses an experiment that is too large, before any link is built. */
    CurveLayout(List<Series> all) {
        this.all = all;
        sweep = all.stream().flatMap(series -> series.sweep().stream()).findFirst();
        sweptValues = all.stream()
                .flatMap(series -> series.steps().stream())
                .flatMap(step -> step.swept().stream())
                .distinct()
                .toList();
        axis = chooseAxis();
        check();
    }

    Experiment experiment(String title, LinkResolver links) {
        List<CurveNames.Unnamed> unnamed = new ArrayList<>();
        List<List<Point>> points = new ArrayList<>();
        for (Series series : all) {
            for (List<Series.Step> steps : curvesOf(series)) {
                Series.Step first = steps.get(0);
                Optional<Value> swept = axis == Experiment.Axis.SWEEP ? Optional.empty() : first.swept();
                unnamed.add(new CurveNames.Unnamed(
                        series, first, links.of(first.variant()).measurement(), swept));
                points.add(steps.stream()
                        .flatMap(step -> points(step, links.of(step.variant())).stream())
                        .toList());
            }
        }
        List<Curve> curves = new ArrayList<>();
        for (String name : CurveNames.of(unnamed)) {
            List<Point> own = points.get(curves.size());
            curves.add(new Curve(
                    name, own, TheoryKey.lines(unnamed.get(curves.size()).series(), own, axis)));
        }
        return new Experiment(title, axis, sweep, List.copyOf(curves), links.warnings());
    }

    private Experiment.Axis chooseAxis() {
        List<Variant> variants = all.stream().map(Series::first).toList();
        Keys.Measure measure = variants.get(0).measure();
        if (measure == Keys.Measure.PAPR) {
            return Experiment.Axis.PAPR;
        }
        if (sweep.isPresent()
                && sweptValues.stream().allMatch(value -> value instanceof Value.Whole || value instanceof Value.Real)
                && variants.stream().allMatch(variant -> variant.noiseLevels().size() <= 1)) {
            return Experiment.Axis.SWEEP;
        }
        if (measure == Keys.Measure.SPECTRUM) {
            return Experiment.Axis.FREQUENCY;
        }
        return variants.stream().allMatch(Variant::inEbn0) ? Experiment.Axis.EBN0 : Experiment.Axis.SNR;
    }

    private void check() {
        int curves = 0;
        int points = 0;
        for (Series series : all) {
            Draft draft = series.first().draft();
            String key = series.sweep().map(Sweep::key).orElse("");
            if (!key.isEmpty() && !key.equals(sweep.orElseThrow().key())) {
                throw draft.fault(
                        "this curve sweeps " + key + ", but an earlier one sweeps "
                                + sweep.orElseThrow().key() + ".",
                        "Sweep one key in a file.");
            }
            for (List<Series.Step> steps : curvesOf(series)) {
                curves++;
                points += steps.size() * series.first().noiseLevels().size();
            }
            if (curves > MAX_CURVES || points > MAX_POINTS) {
                throw draft.fault(
                        "the experiment has more than "
                                + (curves > MAX_CURVES ? MAX_CURVES + " curves" : MAX_POINTS + " points")
                                + ", which is the limit.",
                        "Use fewer values, or split it into several files.");
            }
        }
    }

    private List<List<Series.Step>> curvesOf(Series series) {
        if (axis != Experiment.Axis.SWEEP) {
            return series.steps().stream().map(List::of).toList();
        }
        if (series.sweep().isPresent()) {
            return List.of(series.steps());
        }
        // It does not depend on the swept key, so it is a level line to compare with.
        return List.of(sweptValues.stream()
                .map(value -> new Series.Step(Optional.of(value), series.first()))
                .toList());
    }

    static List<Point> points(Series.Step step, LinkResolver.Resolved link) {
        Variant variant = step.variant();
        double gainDb = 10 * StrictMath.log10(link.bitsPerUse());
        List<Optional<Snr>> levels = variant.measure() != Keys.Measure.BER
                ? List.of(Optional.empty())
                : variant.noiseLevels().stream()
                        .map(db -> Optional.of(variant.inEbn0() ? new Snr(db + gainDb, db) : new Snr(db, db - gainDb)))
                        .toList();
        return levels.stream()
                .map(snr -> new Point(
                        link.measurement(),
                        snr,
                        step.swept(),
                        variant.stop(),
                        variant.draft().place()))
                .toList();
    }
}
