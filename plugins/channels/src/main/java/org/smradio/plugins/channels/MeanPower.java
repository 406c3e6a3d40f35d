package org.smradio.plugins.channels;

/** The mean power of finite values, kept relative to their peak so that no square overflows or underflows. */
final class MeanPower {
    private double peak;
    private double relativeEnergy;

    void add(double re, double im) {
        double size = Math.max(Math.abs(re), Math.abs(im));
        if (size > peak) {
            relativeEnergy *= square(peak / size);
            peak = size;
        }
        if (size > 0) {
            relativeEnergy += square(re / peak) + square(im / peak);
        }
    }

    /** The largest magnitude of a real or an imaginary part. */
    double peak() {
        return peak;
    }

    /** The root of the mean power of {@code count} values, over {@link #peak}. Those never added are zeros. */
    double relativeRms(int count) {
        return Math.sqrt(relativeEnergy / count);
    }

    private static double square(double x) {
        return x * x;
    }
}
