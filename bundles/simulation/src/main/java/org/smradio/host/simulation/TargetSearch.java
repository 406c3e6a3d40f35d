package org.smradio.host.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.smradio.host.experiment.Snr;
import org.smradio.host.experiment.Target;
import org.smradio.host.simulation.store.StoredPoint;

/**
 * Adds points by bisection where a curve crosses its target, until a straight line in the logarithm of the rate is a good
 * model. Each step depends on counts alone, so the points are the same on any threads, on a cluster and after a restart.
 */
final class TargetSearch {
    /** Between rates this close, the line is off by about 1 % for a Gaussian tail, far less than a usual interval. */
    private static final double CLOSE_RATIO = 2;

    private static final double CLOSE_DB = 0.01;

    private final Map<Snr, PointState> added = new HashMap<>();
    private Map<String, List<StoredPoint>> stored = Map.of();

    void resume(Map<String, List<StoredPoint>> storedByKey) {
        stored = storedByKey;
        added.values().forEach(point -> point.resume(stored));
    }

    /** The points to add to these finished ones, as far as is known. Only the last may be unfinished. */
    List<PointState> refine(List<PointState> planned, Target target) {
        for (int i = 1; i < planned.size(); i++) {
            if (rate(planned.get(i - 1), target) > target.rate() && rate(planned.get(i), target) <= target.rate()) {
                return bisect(planned.get(i - 1), planned.get(i), target);
            }
        }
        return List.of();
    }

    private List<PointState> bisect(PointState first, PointState last, Target target) {
        List<PointState> points = new ArrayList<>();
        PointState above = first;
        PointState below = last;
        while (rate(above, target) > CLOSE_RATIO * rate(below, target)
                && snr(below).snrDb() - snr(above).snrDb() > CLOSE_DB) {
            PointState middle = added.computeIfAbsent(
                    new Snr(
                            (snr(above).snrDb() + snr(below).snrDb()) / 2,
                            (snr(above).ebn0Db() + snr(below).ebn0Db()) / 2),
                    snr -> {
                        PointState point = first.at(snr);
                        point.resume(stored);
                        return point;
                    });
            points.add(middle);
            if (!middle.isFinished()) {
                break;
            } else if (rate(middle, target) > target.rate()) {
                above = middle;
            } else {
                below = middle;
            }
        }
        return points;
    }

    private static Snr snr(PointState state) {
        return state.point().snr().orElseThrow();
    }

    private static double rate(PointState state, Target target) {
        return ((ErrorRates) state.result().orElseThrow().outcome()).rateOf(target);
    }
}
