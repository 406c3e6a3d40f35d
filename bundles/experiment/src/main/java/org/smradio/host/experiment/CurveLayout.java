package org.smradio.host.experiment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.smradio.api.Value;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.experiment.keys.Keys;
import org.smradio.host.experiment.keys.RawConfig;

/** Decides what the x axis shows, and lays out each family as curves along it. */
final class CurveLayout {
    private static final int MAX_CURVES = 1000;
    private static final int MAX_POINTS = 20_000;

    private final List<CurveFamily> all;
    private final Optional<Sweep> sweep;
    /** Every value that any family takes. */
    private final List<Value> sweptValues;

    private final Experiment.Axis axis;

    /** Refuses an experiment that is too large, before any link is built. */
    CurveLayout(List<CurveFamily> all, boolean maySweepAlongX) {
        this.all = all;
        sweep = all.stream().flatMap(family -> family.sweep().stream()).findFirst();
        sweptValues = all.stream()
                .flatMap(family -> family.steps().stream())
                .flatMap(step -> step.swept().stream())
                .distinct()
                .toList();
        axis = chooseAxis(maySweepAlongX);
        check();
    }

    Experiment experiment(
            String title, Function<LinkSpec, SimulatedLinkResolver.Resolved> links, Supplier<List<String>> warnings) {
        List<CurveNames.Unnamed> unnamed = new ArrayList<>();
        List<List<Point>> points = new ArrayList<>();
        for (CurveFamily family : all) {
            for (List<CurveFamily.Step> steps : curvesOf(family)) {
                CurveFamily.Step first = steps.get(0);
                Optional<Value> swept = axis == Experiment.Axis.SWEEP ? Optional.empty() : first.swept();
                List<Point> own = steps.stream()
                        .flatMap(step -> points(step, links.apply(step.spec())).stream())
                        .toList();
                unnamed.add(new CurveNames.Unnamed(family, first, own.get(0).measurement(), swept));
                points.add(own);
            }
        }
        List<Curve> curves = new ArrayList<>();
        for (CurveNames.Name name : CurveNames.of(unnamed)) {
            CurveNames.Unnamed curve = unnamed.get(curves.size());
            Curve.GridCell cell =
                    new Curve.GridCell(name.family(), curve.family().grid());
            curves.add(new Curve(name.whole(), points.get(curves.size()), bounds(curve), cell));
        }
        if (axis == Experiment.Axis.PRIOR) {
            curves = ExitCurves.of(
                    curves, unnamed.stream().map(curve -> curve.step().spec()).toList());
        }
        return new Experiment(title, axis, sweep, List.copyOf(curves), warnings.get());
    }

    private Experiment.Axis chooseAxis(boolean maySweepAlongX) {
        List<LinkSpec> specs = all.stream().map(CurveFamily::first).toList();
        Keys.Measure measure = specs.get(0).measure();
        if (measure == Keys.Measure.PAPR) {
            return Experiment.Axis.PAPR;
        }
        if (measure == Keys.Measure.EXIT) {
            return Experiment.Axis.PRIOR;
        }
        if (maySweepAlongX
                && sweep.isPresent()
                && sweptValues.stream().allMatch(value -> value instanceof Value.Whole || value instanceof Value.Real)
                && specs.stream().allMatch(spec -> spec.noiseLevels().size() <= 1)) {
            return Experiment.Axis.SWEEP;
        }
        if (measure == Keys.Measure.SPECTRUM) {
            return Experiment.Axis.FREQUENCY;
        }
        return specs.stream().allMatch(LinkSpec::inEbn0) ? Experiment.Axis.EBN0 : Experiment.Axis.SNR;
    }

    private void check() {
        int curves = 0;
        int points = 0;
        for (CurveFamily family : all) {
            RawConfig raw = family.first().raw();
            String key = family.sweep().map(Sweep::key).orElse("");
            if (!key.isEmpty() && !key.equals(sweep.orElseThrow().key())) {
                throw raw.error(
                        "this curve sweeps " + key + ", but an earlier one sweeps "
                                + sweep.orElseThrow().key() + ".",
                        "Sweep the same keys, in the same order, in all curves of a file.");
            }
            for (List<CurveFamily.Step> steps : curvesOf(family)) {
                curves += axis == Experiment.Axis.PRIOR
                        ? family.first().noiseLevels().size()
                        : 1;
                points += steps.size() * family.first().noiseLevels().size();
            }
            if (curves > MAX_CURVES || points > MAX_POINTS) {
                throw raw.error(
                        "the experiment has more than "
                                + (curves > MAX_CURVES ? MAX_CURVES + " curves" : MAX_POINTS + " points")
                                + ", which is the limit.",
                        "Use fewer values, or split it into several files.");
            }
        }
    }

    private List<List<CurveFamily.Step>> curvesOf(CurveFamily family) {
        if (axis != Experiment.Axis.SWEEP) {
            return family.steps().stream().map(List::of).toList();
        }
        if (family.sweep().isPresent()) {
            return List.of(family.steps());
        }
        // It does not depend on the swept key, so it is drawn as a horizontal reference line.
        return List.of(sweptValues.stream()
                .map(value -> new CurveFamily.Step(Optional.of(value), family.first()))
                .toList());
    }

    private static List<Point> points(CurveFamily.Step step, SimulatedLinkResolver.Resolved link) {
        LinkSpec spec = step.spec();
        double gainDb = 10 * StrictMath.log10(link.bitsPerUse());
        List<Optional<Snr>> levels = !spec.measure().receives()
                ? List.of(Optional.empty())
                : spec.noiseLevels().stream()
                        .map(db -> Optional.of(spec.inEbn0() ? new Snr(db + gainDb, db) : new Snr(db, db - gainDb)))
                        .toList();
        return levels.stream()
                .map(snr -> new Point(
                        link.measurement(),
                        snr,
                        step.swept(),
                        spec.stop(),
                        spec.raw().place()))
                .toList();
    }

    /** Reads the key {@code theory}, which applies only to simulated error rates. */
    private static List<Curve.BoundRequest> bounds(CurveNames.Unnamed curve) {
        Optional<Node> typed = curve.family().first().raw().value(Keys.THEORY).map(Entry::value);
        if (typed.isEmpty() || typed.get().isNone() || !(curve.measurement() instanceof Measurement.Errors)) {
            return List.of();
        }
        Map<Bound, Curve.BoundRequest> bounds = new LinkedHashMap<>();
        for (Node item : typed.get().items()) {
            Bound bound = Bound.named(item instanceof Node.Scalar name ? name.text() : "")
                    .orElseThrow(() -> item.error(
                            "theory takes names of bounds, and " + item.shown() + " is not one.",
                            "Choose from " + Bound.keys(List.of(Bound.values())) + ", as in theory: [union]."));
            bounds.putIfAbsent(
                    bound,
                    new Curve.BoundRequest(bound, item.place(), curve.family().mention()));
        }
        return List.copyOf(bounds.values());
    }
}
