package org.smradio.plugins.prppsm;

/** The mean and variance of a complex value, summed over cases whose probabilities add up to 1 or less; the rest is 0. */
final class Moments {
    /** Above the rounding of the sums. */
    private static final double LEAST_VARIANCE = 1e-12;

    private double re;
    private double im;
    private double power;

    void clear() {
        re = 0;
        im = 0;
        power = 0;
    }

    void add(double probability, double meanRe, double meanIm, double variance) {
        re += probability * meanRe;
        im += probability * meanIm;
        power += probability * (meanRe * meanRe + meanIm * meanIm + variance);
    }

    double re() {
        return re;
    }

    double im() {
        return im;
    }

    double variance() {
        return Math.max(power - re * re - im * im, LEAST_VARIANCE);
    }
}
