package org.smradio.host.phy.channel.stream;

import org.smradio.dsp.stream.WindowedSinc;

/**
 * A delay as a filter: one tap for whole samples, and otherwise a windowed sinc.
 *
 * @param last the delay of the latest tap
 * @param taps from the latest to the earliest, as {@code VectorOperations.filter} takes them
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record FractionalDelay(int last, float[] taps) {
    /** Its error is more than 70 dB down over the middle 84 % of the sample rate. */
    public static final WindowedSinc PULSE = new WindowedSinc(16, 7.8);

    /** A delay of whole samples must not turn fractional on the rounding of seconds. */
    private static final double WHOLE_TOLERANCE = 1e-6;

    static FractionalDelay of(double samples) {
        if (Math.abs(samples - Math.rint(samples)) < WHOLE_TOLERANCE) {
            return new FractionalDelay((int) Math.rint(samples), new float[] {1});
        }
        int last = (int) Math.floor(samples) + PULSE.reach();
        float[] taps = new float[2 * PULSE.reach()];
        for (int k = 0; k < taps.length; k++) {
            taps[k] = (float) PULSE.at(last - k - samples);
        }
        return new FractionalDelay(last, taps);
    }

    /** The delay of the earliest tap. */
    int first() {
        return last - taps.length + 1;
    }

    boolean isWhole() {
        return taps.length == 1;
    }
}
