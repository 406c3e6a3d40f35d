package org.smradio.host.simulation.theory;

import java.util.List;
import java.util.stream.IntStream;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.Constellation;

/** The exact bit errors of deciding for a constellation's nearest point, from the edges of its decision regions. */
final class DecisionRegions {
    /** The points are in single precision, so a shorter length is rounding. */
    private static final double TINY = 1e-5;

    private final List<Complex> points;
    private final int bits;
    private final CraigIntegral boundaries = new CraigIntegral(1 / TINY);

    private DecisionRegions(Constellation constellation) {
        points = IntStream.range(0, constellation.size())
                .mapToObj(label -> constellation.points().get(0, label))
                .toList();
        bits = constellation.bits();
    }

    static CraigIntegral of(Constellation constellation) {
        DecisionRegions regions = new DecisionRegions(constellation);
        for (int a = 0; a < constellation.size(); a++) {
            for (int b = 0; b < a; b++) {
                regions.addEdge(a, b);
            }
        }
        return regions.boundaries;
    }

    /** Works in a frame where a and b are at −reach and reach on the real axis, so their edge is on the other axis. */
    private void addEdge(int a, int b) {
        Complex step = points.get(b).minus(points.get(a)).times(0.5);
        Complex middle = points.get(a).plus(step);
        double reach = Math.sqrt(step.power());
        Complex turn = step.conjugate().times(1 / reach);
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        for (int other = 0; other < points.size() && high - low > TINY; other++) {
            if (other != a && other != b) {
                Complex third = points.get(other).minus(middle).times(turn);
                double limit = (third.power() - reach * reach) / (2 * Math.abs(third.im()));
                high = third.im() >= 0 ? Math.min(high, limit) : high;
                low = third.im() <= 0 ? Math.max(low, -limit) : low;
            }
        }
        for (int sent = 0; sent < points.size() && high - low > TINY; sent++) {
            Complex from = points.get(sent).minus(middle).times(turn);
            double distance = Math.abs(from.re());
            if (distance > TINY) {
                double added = Math.signum(from.re()) * (Integer.bitCount(sent ^ a) - Integer.bitCount(sent ^ b));
                boundaries.add(
                        distance * distance,
                        Math.atan2(low - from.im(), distance),
                        Math.atan2(high - from.im(), distance),
                        added / (bits * points.size()));
            }
        }
    }
}
