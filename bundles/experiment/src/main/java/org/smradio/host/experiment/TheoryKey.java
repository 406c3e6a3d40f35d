package org.smradio.host.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.experiment.theory.Theory;

/** Reads the key {@code theory}, and works out its lines. */
final class TheoryKey {
    static final String NAME = "theory";

    private static final double STEP_DB = 0.5;
    private static final int MOST_STEPS = 200;

    private TheoryKey() {}

    /** For a curve with these points; none unless it measures errors. */
    static List<TheoryLine> lines(Series series, List<Point> points, Experiment.Axis axis) {
        Optional<Node> typed =
                series.first().draft().value(NAME).map(Entry::value).filter(node -> !node.isNone());
        if (typed.isEmpty() || !(points.get(0).measurement() instanceof Measurement.Errors)) {
            return List.of();
        }
        Map<Bound, TheoryLine> lines = new LinkedHashMap<>();
        for (Node item : typed.get() instanceof Node.Sequence list ? list.items() : List.of(typed.get())) {
            lines.computeIfAbsent(bound(item), bound -> {
                Function<Point, DoubleUnaryOperator> rate = point -> rate(bound, point, item, series);
                return new TheoryLine(
                        bound,
                        axis == Experiment.Axis.SWEEP
                                ? points.stream()
                                        .map(point -> level(point, 0, rate.apply(point)))
                                        .toList()
                                : alongNoise(points, rate.apply(points.get(0))));
            });
        }
        return List.copyOf(lines.values());
    }

    private static Bound bound(Node item) {
        return Bound.named(item instanceof Node.Scalar name ? name.text() : "")
                .orElseThrow(() -> item.fault(
                        "theory takes names of bounds, and " + item.shown() + " is not one.",
                        "Choose from " + names(Arrays.asList(Bound.values())) + ", as in theory: [union]."));
    }

    private static DoubleUnaryOperator rate(Bound bound, Point point, Node item, Series series) {
        Theory theory = new Theory((Measurement.Errors) point.measurement());
        Optional<String> obstacle = theory.obstacle(bound);
        if (obstacle.isEmpty()) {
            return theory.ber(bound);
        }
        List<Bound> others = Arrays.stream(Bound.values())
                .filter(other -> theory.obstacle(other).isEmpty())
                .toList();
        throw item.fault(
                "theory " + bound.key() + " does not apply to curve " + series.mention() + ", because " + obstacle.get()
                        + ".",
                others.isEmpty()
                        ? "No bound applies to it. Give that curve theory: none."
                        : "What applies to it: " + names(others)
                                + ". Give that curve its own theory, or theory: none.");
    }

    private static List<TheoryLine.Level> alongNoise(List<Point> points, DoubleUnaryOperator rate) {
        Point last = points.get(points.size() - 1);
        double step = Math.max(STEP_DB, (snrDb(last) - snrDb(points.get(0))) / MOST_STEPS);
        List<TheoryLine.Level> levels = new ArrayList<>();
        for (int i = 0; i + 1 < points.size(); i++) {
            double gap = snrDb(points.get(i + 1)) - snrDb(points.get(i));
            int parts = (int) Math.ceil(gap / step * (1 - 1e-9));
            for (int part = 0; part < parts; part++) {
                levels.add(level(points.get(i), gap * part / parts, rate));
            }
        }
        levels.add(level(last, 0, rate));
        return List.copyOf(levels);
    }

    private static TheoryLine.Level level(Point point, double moreDb, DoubleUnaryOperator rate) {
        Snr snr = new Snr(snrDb(point) + moreDb, point.snr().orElseThrow().ebn0Db() + moreDb);
        return new TheoryLine.Level(snr, point.swept(), rate.applyAsDouble(snr.snrDb()));
    }

    private static double snrDb(Point point) {
        return point.snr().orElseThrow().snrDb();
    }

    private static String names(List<Bound> bounds) {
        return bounds.stream().map(Bound::key).collect(Collectors.joining(", "));
    }
}
