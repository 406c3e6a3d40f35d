package org.smradio.plugins.codes;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.plugins.codes.LdpcKernels.CERTAIN_LLR;
import static org.smradio.plugins.codes.LdpcKernels.UNINFORMATIVE_LLR;

import java.util.Arrays;

/**
 * Quantises LLRs to the integers of {@link LdpcKernels}, and corrects their scale, to which the decoder is sensitive.
 *
 * <p>The LLR magnitudes of a word imply a mutual information for each bit. If that is below the code's threshold, the
 * word is either lost or scaled too low, so scaling it up costs nothing. If it is far above, the word is either easy or
 * overconfident, and only a decoding failure tells which.
 */
final class LlrQuantizer {
    /** The gain is bisected by its raw bits, which start from 1 and reach every float, down to a step of 6 % or less. */
    private static final int FIRST_STEP = 1 << 29;

    private static final int LAST_STEP = 1 << 19;

    private final int count;
    private final float minSum;
    private final float retrySum;
    private final float maxSum;
    private final float[] gains = new float[LANES];
    private final float[] sums = new float[LANES];
    private final float[] targets = new float[LANES];
    private final float[] rounded;

    /** For words of {@code count} LLRs, which carry {@code rate} bits of information each. */
    LlrQuantizer(int count, double rate) {
        this.count = count;
        minSum = sumFor(rate + (1 - rate) * rate / 4);
        maxSum = sumFor(rate + (1 - rate) * Math.min(rate, 0.6));
        retrySum = (minSum + maxSum) / 2;
        rounded = new float[count * LANES];
    }

    private float sumFor(double information) {
        return (float) (count * (UNINFORMATIVE_LLR + information * (CERTAIN_LLR - UNINFORMATIVE_LLR)));
    }

    /** Applies the gains that were chosen last. */
    void quantize(float[] llrs, short[] out, int outAt) {
        LdpcKernels.INSTANCE.round(llrs, count, gains, rounded);
        for (int i = 0; i < rounded.length; i++) {
            out[outAt + i] = (short) Float.floatToRawIntBits(rounded[i]);
        }
    }

    /** Chooses gains of at least 1. Returns the mask of {@link #findConfident}. */
    int scaleUp(float[] llrs) {
        int confident = findConfident(llrs);
        for (int lane = 0; lane < LANES; lane++) {
            targets[lane] = Math.max(sums[lane], minSum);
        }
        bisect(llrs);
        return confident;
    }

    /** The mask of the lanes whose implied information is far above the threshold. */
    int findConfident(float[] llrs) {
        measure(llrs);
        int confident = 0;
        for (int lane = 0; lane < LANES; lane++) {
            confident |= sums[lane] > maxSum ? 1 << lane : 0;
        }
        return confident;
    }

    /** Chooses gains that leave each lane a little above the threshold. */
    void scaleToThreshold(float[] llrs) {
        measure(llrs);
        Arrays.fill(targets, retrySum);
        bisect(llrs);
    }

    /** Chooses gains of 1. */
    void keepScale() {
        Arrays.fill(gains, 1);
    }

    private void measure(float[] llrs) {
        keepScale();
        LdpcKernels.INSTANCE.sumMagnitudes(llrs, count, gains, sums);
    }

    private void bisect(float[] llrs) {
        for (int step = FIRST_STEP; moveGains(step) && step > LAST_STEP; step /= 2) {
            LdpcKernels.INSTANCE.sumMagnitudes(llrs, count, gains, sums);
        }
    }

    /** Whether any lane is off its target. */
    private boolean moveGains(int step) {
        boolean moved = false;
        for (int lane = 0; lane < LANES; lane++) {
            int direction = Integer.signum(Float.compare(targets[lane], sums[lane]));
            int bits = Float.floatToRawIntBits(gains[lane]) + direction * step;
            gains[lane] = Float.intBitsToFloat(Math.max(bits, LAST_STEP));
            moved |= direction != 0;
        }
        return moved;
    }
}
