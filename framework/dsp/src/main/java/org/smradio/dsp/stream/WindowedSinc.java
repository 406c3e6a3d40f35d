package org.smradio.dsp.stream;

/**
 * A sinc pulse under a Kaiser window, for interpolating a band-limited signal.
 *
 * @param reach it is 0 from this many samples on, on each side
 * @param beta of the window
 */
public record WindowedSinc(int reach, double beta) {
    private static final double ATTENUATION_DB = 56;
    private static final int LONGEST_REACH = 32;

    /**
     * The shortest pulse whose error is about 55 dB below the signal, by Kaiser's formulas.
     *
     * @param share of the sample rate that the signal fills; beyond 0.95 the band's edges suffer
     */
    public static WindowedSinc forBand(double share) {
        double transition = 2 * Math.PI * Math.max(1e-3, 1 - share);
        int reach = (int) Math.ceil((ATTENUATION_DB - 8) / (2.285 * transition) / 2) + 1;
        return new WindowedSinc(Math.min(LONGEST_REACH, reach), 0.1102 * (ATTENUATION_DB - 8.7));
    }

    /** The pulse's value at this distance from its centre, in samples. */
    public double at(double samples) {
        double edge = samples / reach;
        if (Math.abs(edge) >= 1) {
            return 0;
        }
        double sinc = samples == 0 ? 1 : Math.sin(Math.PI * samples) / (Math.PI * samples);
        return sinc * besselI0(beta * Math.sqrt(1 - edge * edge)) / besselI0(beta);
    }

    private static double besselI0(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-12 * sum; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
