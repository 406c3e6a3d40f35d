package org.smradio.host.simulation;

import java.util.List;
import java.util.OptionalDouble;
import org.smradio.host.experiment.Stop;
import org.smradio.host.experiment.Target;
import org.smradio.host.simulation.engine.ErrorTally;

/**
 * Estimates how long a run still needs. Points take longer as errors get rarer, so the slope of the BLER is
 * extrapolated along the present curve. A point of a later curve is assumed to take as long as the same point of this
 * one.
 */
final class TimeLeft {
    /** The factor by which the BLER falls from one point to the next, until two points have been measured. */
    private static final double FIRST_FALL = 2;

    private TimeLeft() {}

    static OptionalDouble of(List<CurveState> curves, CurveState present, PointState running, double blocksPerSecond) {
        if (!(blocksPerSecond > 0)) {
            return OptionalDouble.empty();
        }
        double[] blocks = expectedBlocks(present, present.wanted().indexOf(running));
        double seconds = 0;
        for (CurveState curve : curves.subList(curves.indexOf(present), curves.size())) {
            List<PointState> points = curve.wanted();
            for (int i = 0; i < points.size(); i++) {
                PointState state = points.get(i);
                if (!state.isFinished()) {
                    Stop stop = state.point().stop();
                    double expected = stop.blockErrors().isPresent()
                            ? Math.min(blocks[Math.min(i, blocks.length - 1)], (double) stop.maxBlocks())
                            : stop.maxBlocks();
                    if (!curve.points().contains(state)) {
                        // A point near the target has about the most blocks that the target allows.
                        expected = stop.maxBlocks();
                    }
                    double byBlocks = (expected - state.work().tally().blocks()) / blocksPerSecond;
                    double byTime = stop.seconds().orElse(Double.POSITIVE_INFINITY)
                            - state.work().seconds();
                    seconds += Math.max(0, Math.min(byBlocks, byTime));
                }
            }
        }
        return OptionalDouble.of(seconds);
    }

    /** For each point of a curve, if only its block errors could stop it; 0 past the likely end of the curve. */
    private static double[] expectedBlocks(CurveState curve, int present) {
        double[] blocks = new double[curve.points().size()];
        double rate = 1;
        double fall = FIRST_FALL;
        double berPerBlockError = 1;
        for (int i = 0; i < blocks.length; i++) {
            PointState state = curve.points().get(i);
            if (i <= present && state.hasBegun() && state.work().tally() instanceof ErrorTally tally) {
                double seen = (tally.blockErrors() + 0.5) / (tally.blocks() + 0.5);
                fall = i == 0 ? fall : Math.max(1, rate / seen);
                rate = seen;
                berPerBlockError = (tally.bitErrors() + 0.5) / tally.bits() / seen;
            } else {
                rate /= fall;
            }
            Stop stop = state.point().stop();
            blocks[i] = stop.blockErrors().orElse(stop.maxBlocks()) / rate;
            double ofTarget = stop.target().filter(Target::ofBlocks).isPresent() ? rate : rate * berPerBlockError;
            boolean passed = ofTarget < stop.target().map(Target::rate).orElse(0.0);
            if (i >= present && (passed || stop.endsCurve(rate * berPerBlockError, rate))) {
                break;
            }
        }
        return blocks;
    }
}
