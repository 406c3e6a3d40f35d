package org.smradio.host.simulation.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.smradio.api.BadInputException;
import org.smradio.api.Value;
import org.smradio.host.experiment.Bound;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.experiment.Point;
import org.smradio.host.experiment.Snr;

/**
 * A closed form or a bound, evaluated along a simulated curve.
 *
 * @param levels at each of the curve's points, and between them where the x axis is the noise level
 */
public record TheoryLine(Bound bound, List<Level> levels) {
    private static final double STEP_DB = 0.5;
    private static final int MAX_STEPS = 200;

    /** The BER at one position on the x axis. */
    public record Level(Snr snr, Optional<Value> swept, double ber) {}

    /**
     * Evaluates a bound at a curve's points.
     *
     * @throws BadInputException if it does not apply to the link
     */
    public static TheoryLine of(Curve.BoundRequest request, List<Point> points, Experiment.Axis axis) {
        return new TheoryLine(
                request.bound(),
                axis == Experiment.Axis.SWEEP
                        ? points.stream()
                                .map(point -> level(point, 0, rate(request, point)))
                                .toList()
                        : alongNoise(points, rate(request, points.get(0))));
    }

    private static DoubleUnaryOperator rate(Curve.BoundRequest request, Point point) {
        Bound bound = request.bound();
        ClosedForms theory = new ClosedForms((Measurement.Errors) point.measurement());
        Optional<String> reason = theory.whyNot(bound);
        if (reason.isEmpty()) {
            return theory.ber(bound);
        }
        List<Bound> others = Arrays.stream(Bound.values())
                .filter(other -> theory.whyNot(other).isEmpty())
                .toList();
        throw new BadInputException(
                        "theory " + bound.key() + " does not apply to curve " + request.curve() + ", because "
                                + reason.get() + ".",
                        others.isEmpty()
                                ? "No bound applies to it. Set theory: none for that curve."
                                : "What applies to it: " + Bound.keys(others)
                                        + ". Give that curve its own theory, or theory: none.")
                .at(request.place());
    }

    private static List<Level> alongNoise(List<Point> points, DoubleUnaryOperator rate) {
        Point last = points.get(points.size() - 1);
        double step = Math.max(STEP_DB, (snrDb(last) - snrDb(points.get(0))) / MAX_STEPS);
        List<Level> levels = new ArrayList<>();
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

    private static Level level(Point point, double moreDb, DoubleUnaryOperator rate) {
        Snr snr = new Snr(snrDb(point) + moreDb, point.snr().orElseThrow().ebn0Db() + moreDb);
        return new Level(snr, point.swept(), rate.applyAsDouble(snr.snrDb()));
    }

    private static double snrDb(Point point) {
        return point.snr().orElseThrow().snrDb();
    }
}
