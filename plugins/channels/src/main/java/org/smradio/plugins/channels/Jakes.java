package org.smradio.plugins.channels;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The Jakes spectrum as N tones at the Gauss–Chebyshev frequencies fd·cos((n + ½)π/N). With an independent Gaussian
 * gain of power 1/N on each, the sum is exactly Gaussian at all times, and its autocorrelation at x = 2π·fd·lag is
 * J0(x) to within 2·J_2N(x).
 */
final class Jakes {
    static final int MAX_TONES = 64;

    private static final double TOLERANCE = 1e-7;

    /** So many tones give J0 to rounding error at every x that {@link #MAX_TONES} can serve. */
    private static final int EXACT_TONES = 2 * MAX_TONES;

    private Jakes() {}

    /** The fewest tones, from 2, that hold the tolerance at all lags up to {@code seconds}; empty past the limit. */
    static OptionalInt tonesFor(double dopplerHz, double seconds) {
        double x = 2 * Math.PI * dopplerHz * seconds;
        double j0 = autocorrelation(EXACT_TONES, x);
        // J_2N grows with x until x = 2N, so there the longest lag is the worst. Beyond, it only has chance zeros.
        return IntStream.rangeClosed(2, MAX_TONES)
                .filter(tones -> x < 2 * tones && Math.abs(autocorrelation(tones, x) - j0) < TOLERANCE)
                .findFirst();
    }

    /** The highest Doppler frequency that {@link #tonesFor} serves, from below. */
    static double maxDopplerHz(double seconds) {
        double served = 0;
        double refused = MAX_TONES / (Math.PI * seconds);
        for (int step = 0; step < 24; step++) {
            double middle = (served + refused) / 2;
            if (tonesFor(middle, seconds).isPresent()) {
                served = middle;
            } else {
                refused = middle;
            }
        }
        return served;
    }

    /** The tones, in the unit of {@code doppler}. */
    static double[] frequencies(int tones, double doppler) {
        return IntStream.range(0, tones)
                .mapToDouble(n -> doppler * StrictMath.cos((n + 0.5) * Math.PI / tones))
                .toArray();
    }

    private static double autocorrelation(int tones, double x) {
        return Arrays.stream(frequencies(tones, x)).map(StrictMath::cos).sum() / tones;
    }
}
