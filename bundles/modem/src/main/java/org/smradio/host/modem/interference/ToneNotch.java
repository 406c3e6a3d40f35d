package org.smradio.host.modem.interference;

import org.smradio.dsp.stream.Mixer;
import org.smradio.dsp.stream.VectorOperations;

/** Removes a tone that dominates some samples, without needing a silence in them. For the preamble's detector. */
public final class ToneNotch {
    /** The share of the power, seen as the correlation at a long lag, from which a tone is removed. */
    private static final double DOMINANT = 0.3;

    /** The tone's amplitude is the mean over this many samples. */
    private static final int PIECE = 128;

    private final Mixer down = new Mixer();
    private final Mixer up = new Mixer();
    private final float[] sum = new float[4];

    /** Changes the samples in place. The signal's own correlation must vanish at the lag. */
    public void apply(float[] re, float[] im, int lag) {
        int count = re.length;
        VectorOperations.correlate(re, im, lag, re, im, 0, count - lag, sum);
        if (!(Math.hypot(sum[0], sum[1]) > DOMINANT * VectorOperations.energy(re, im, 0, count))) {
            return;
        }
        // The phase at each lag resolves the ambiguity of the next.
        double frequency = 0;
        for (int apart = 1; apart <= 2 * PIECE && 2 * apart < count; apart *= 2) {
            VectorOperations.correlate(re, im, apart, re, im, 0, count - apart, sum);
            double turns = Math.atan2(sum[1], sum[0]) / (2 * Math.PI) - frequency * apart;
            frequency += (turns - Math.rint(turns)) / apart;
        }
        down.shift(re, im, 0, count, 0, -frequency);
        for (int from = 0; from < count; from += PIECE) {
            VectorOperations.blockSums(re, im, Math.min(from, count - PIECE), PIECE, 1, sum, 0);
            float meanRe = sum[0] / PIECE;
            float meanIm = sum[1] / PIECE;
            for (int i = from; i < Math.min(count, from + PIECE); i++) {
                re[i] -= meanRe;
                im[i] -= meanIm;
            }
        }
        up.shift(re, im, 0, count, 0, frequency);
    }
}
