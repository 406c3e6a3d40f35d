package org.smradio.plugins.channels;

/**
 * Evenly spaced frequencies across a link's sample rate, in the middle of a measured band. There are enough of them
 * for sums to stand for integrals, and each is interpolated linearly between two measured subcarriers.
 */
final class BandGrid {
    private static final int MIN_POINTS = 512;
    private static final int POINTS_PER_SUBCARRIER_OR_TAP = 8;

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
    double frequency(int point) {
        return (point + 0.5) / lower.length - 0.5;
    }

    /** The measured subcarrier below a point. */
    int lower(int point) {
        return lower[point];
    }

    /** The weight of the subcarrier above a point. */
    double upperShare(int point) {
        return upperShare[point];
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
}
