package org.smradio.dsp.kernels;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;

final class ViterbiPlainKernels implements ViterbiKernels {
    @Override
    public void price(float[] a, int aAt, float[] b, int bAt, float[] branches) {
        for (int lane = 0; lane < LANES; lane++) {
            float llrA = a[aAt + lane];
            float llrB = b[bAt + lane];
            for (int label = 0; label < 4; label++) {
                float cost = costOfOne(label < 2 ? -llrA : llrA) + costOfOne(label % 2 == 0 ? -llrB : llrB);
                branches[2 * label * LANES + lane] = cost;
                branches[(7 - 2 * label) * LANES + lane] = cost;
            }
        }
    }

    private static float costOfOne(float llr) {
        return Math.min(Math.max(llr, 0), DEAREST);
    }

    @Override
    public void advance(float[] before, float[] branches, float[] after, int[] choices, int choicesAt) {
        Arrays.fill(choices, choicesAt, choicesAt + 2 * LANES, 0);
        for (int state = 0; state < STATES; state++) {
            int j = state >> 1;
            int label = ViterbiKernels.label(j) ^ 3 * (state & 1);
            int word = choicesAt + (state & 1) * LANES;
            for (int lane = 0; lane < LANES; lane++) {
                int low = Float.floatToRawIntBits(before[j * LANES + lane] + branches[2 * label * LANES + lane]);
                int high = Float.floatToRawIntBits(
                        before[(j + BUTTERFLIES) * LANES + lane] + branches[(2 * label + 1) * LANES + lane]);
                int highWins = (high - low) >> 31;
                after[state * LANES + lane] = Float.intBitsToFloat(low + ((high - low) & highWins));
                choices[word + lane] |= highWins & Integer.MIN_VALUE >>> j;
            }
        }
    }

    @Override
    public void traceBack(int[] choices, int[] states) {
        for (int lane = 0; lane < LANES; lane++) {
            int state = states[lane];
            for (int at = choices.length - 2 * LANES + lane; at >= 0; at -= 2 * LANES) {
                int word = choices[at + (state & 1) * LANES];
                choices[at] = state;
                state = state >> 1 | (word << (state >> 1) >>> 31) << (MEMORY - 1);
            }
        }
    }
}
