package org.smradio.host.phy.channel.stream;

import org.smradio.dsp.stream.WindowedSinc;

/** A delay as a filter: one tap for whole samples, and otherwise a windowed sinc. */
public final class FractionalDelay {
    /** Its error is more than 70 dB down over the middle 84 % of the sample rate. */
    public static final WindowedSinc PULSE = new WindowedSinc(16, 7.8);

    /** A delay of whole samples must not turn fractional on the rounding of seconds. */
    private static final double WHOLE_TOLERANCE = 1e-6;

    private final int first;
    private final float[] reversed;

    FractionalDelay(double samples) {
        boolean whole = Math.abs(samples - Math.rint(samples)) < WHOLE_TOLERANCE;
        first = whole ? (int) Math.rint(samples) : (int) Math.floor(samples) - PULSE.reach() + 1;
        reversed = new float[whole ? 1 : 2 * PULSE.reach()];
        for (int k = 0; k < reversed.length; k++) {
            reversed[k] = whole ? 1 : (float) PULSE.at(last() - k - samples);
        }
    }

    /** The delay of the earliest tap. */
    int first() {
        return first;
    }

    /** The delay of the latest tap. */
    int last() {
        return first + reversed.length - 1;
    }

    boolean isWhole() {
        return reversed.length == 1;
    }

    /** From the latest to the earliest, as {@code VectorOperations.filter} takes them. */
    float[] taps() {
        return reversed;
    }
}
