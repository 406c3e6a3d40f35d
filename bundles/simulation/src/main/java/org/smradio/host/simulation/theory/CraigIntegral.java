package org.smradio.host.simulation.theory;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A bit error rate as a sum over straight decision boundaries (Craig, MILCOM 1991). Noise in a given direction passes a
 * distance r with probability e^(−r²/N0), so fading only turns that into the gain's Laplace transform.
 */
final class CraigIntegral {
    private static final int NODES = 64;
    private static final double[] POSITIONS = IntStream.range(0, NODES)
            .mapToDouble(node -> Math.cos(Math.PI * (node + 0.5) / NODES))
            .toArray();
    private static final double[] WEIGHTS =
            IntStream.range(0, NODES).mapToDouble(CraigIntegral::fejerWeight).toArray();

    /** Segments that agree in distance and angle to within the inverse of this count as one. */
    private final double resolution;

    private final Map<Key, Sum> sums = new LinkedHashMap<>();

    private record Key(long distance, long from, long to) {}

    /** Segments that count as one, at their mean distance. */
    private static final class Sum {
        private final double from;
        private final double to;
        private double errors;
        private double mass;
        private double moment;

        Sum(double from, double to) {
            this.from = from;
            this.to = to;
        }
    }

    CraigIntegral(double resolution) {
        this.resolution = resolution;
    }

    /**
     * Adds a segment of a decision boundary.
     *
     * @param squaredDistance from the sent point to the line
     * @param from with {@code to}, the angles at which the sent point sees its ends, measured from the perpendicular
     * @param errors what crossing it adds to the bit error rate; negative where it corrects a bit
     */
    void add(double squaredDistance, double from, double to, double errors) {
        if (errors == 0) {
            return;
        }
        if (from + to < 0) {
            add(squaredDistance, -to, -from, errors);
            return;
        }
        Key key = new Key(rounded(Math.log(squaredDistance)), rounded(from), rounded(to));
        Sum sum = sums.computeIfAbsent(key, first -> new Sum(from, to));
        sum.errors += errors;
        sum.mass += Math.abs(errors);
        sum.moment += Math.abs(errors) * squaredDistance;
    }

    /** Adds the whole line midway between two signals. */
    void addPair(double squaredDistance, double errors) {
        // Each half separately: the quadrature nodes are densest at the ends, and the peak is in the middle.
        add(squaredDistance / 4, 0, Math.PI / 2, 2 * errors);
    }

    /** At this Es/N0, as a ratio. */
    double ber(FadingGain gain, double snr) {
        double total = 0;
        for (Sum sum : sums.values()) {
            double half = (sum.to - sum.from) / 2;
            double exponent = snr * sum.moment / sum.mass;
            for (int node = 0; node < NODES; node++) {
                double cosine = Math.cos(sum.from + half * (1 + POSITIONS[node]));
                total += sum.errors * half * WEIGHTS[node] * gain.laplace(exponent / (cosine * cosine));
            }
        }
        return Math.max(0, total / (2 * Math.PI));
    }

    private long rounded(double value) {
        return Math.round(value * resolution);
    }

    /** Fejér's first rule, on −1 to 1. */
    private static double fejerWeight(int node) {
        double sum = 0;
        for (int k = 1; k <= NODES / 2; k++) {
            sum += Math.cos(2 * k * Math.PI * (node + 0.5) / NODES) / (4.0 * k * k - 1);
        }
        return 2 * (1 - 2 * sum) / NODES;
    }
}
