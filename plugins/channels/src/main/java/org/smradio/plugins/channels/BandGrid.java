package org.smradio.plugins.channels;

import org.smradio.api.signal.Complex;

/**
 * Evenly spaced frequencies across a link's sample rate, in the middle of a measured band. There are enough of them
 * for sums to stand for integrals, and each is interpolated linearly between two measured subcarriers.
 */
final class BandGrid {
    private static final int MIN_POINTS = 512;
    private static final int POINTS_PER_SUBCARRIER_OR_TAP = 8;

    /** For each point: the measured subcarrier below it, and the weight of the one above. */
    private final int[] lower;

    private final double[] upperShare;

    /**
     * For a file of at least two subcarriers.
     *
     * @param width of the link's band, in measured subcarriers
     */
    BandGrid(int subcarriers, double width, int taps) {
        int wanted = Math.max(MIN_POINTS, POINTS_PER_SUBCARRIER_OR_TAP * ((int) width + taps));
        lower = new int[Integer.highestOneBit(wanted - 1) * 2];
        upperShare = new double[lower.length];
        for (int point = 0; point < lower.length; point++) {
            double position = (subcarriers - 1) / 2.0 + frequency(point) * width;
            lower[point] = Math.max(0, Math.min(subcarriers - 2, (int) position));
            upperShare[point] = position - lower[point];
        }
    }

    /** The number of points, a power of two. */
    int size() {
        return lower.length;
    }

    /** In cycles per sample, from −½ to ½. */
    private double frequency(int point) {
        return (point + 0.5) / lower.length - 0.5;
    }

    /** Writes the response that starts at an offset, each real part followed by its imaginary part. */
    void interpolate(Snapshots snapshots, int offset, double[] out) {
        for (int point = 0; point < lower.length; point++) {
            int at = offset + lower[point];
            double share = upperShare[point];
            out[2 * point] = (1 - share) * snapshots.re(at) + share * snapshots.re(at + 1);
            out[2 * point + 1] = (1 - share) * snapshots.im(at) + share * snapshots.im(at + 1);
        }
    }

    /** The first measured subcarrier that the grid uses. */
    int firstSubcarrier() {
        return lower[0];
    }

    /** What each subcarrier from the first on adds to the tap at a delay, as real and imaginary parts. */
    double[] tapWeights(double delay) {
        double[] weights = new double[2 * (lower[size() - 1] + 2 - lower[0])];
        for (int point = 0; point < size(); point++) {
            Complex turn = Complex.polar(1.0 / size(), 2 * Math.PI * frequency(point) * delay);
            int at = 2 * (lower[point] - lower[0]);
            double share = upperShare[point];
            weights[at] += (1 - share) * turn.re();
            weights[at + 1] += (1 - share) * turn.im();
            weights[at + 2] += share * turn.re();
            weights[at + 3] += share * turn.im();
        }
        return weights;
    }
}
