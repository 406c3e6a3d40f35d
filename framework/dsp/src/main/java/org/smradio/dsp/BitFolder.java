package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.dsp.kernels.Kernels;

/** From the cost of every label to the LLR of every bit, by log-sum-exp, for a few slots side by side. */
final class BitFolder {
    private static final float[] NO_OFFSETS = new float[LANES];

    private final int bits;
    private final int slots;
    private final float[] costs;
    private final float[] scratch;

    BitFolder(int bits, int slots) {
        this.bits = bits;
        this.slots = slots;
        costs = new float[(slots * LANES) << bits];
        scratch = new float[costs.length / 2];
    }

    /** Where the caller puts them, {@code [label][slot][lane]}. */
    float[] costs() {
        return costs;
    }

    /** Writes {@code [slot][bit][lane]} for the first {@code filled} slots, and overwrites the costs. */
    void fold(int filled, float[] llrs, int at) {
        int count = slots << bits;
        for (int bit = 0; bit < bits; bit++) {
            count /= 2;
            int half = count * LANES;
            if (count == slots) {
                Kernels.SOFT.subtract(costs, half, 0, filled, llrs, at + bit * LANES, bits * LANES);
            } else {
                sum(costs, 0, count, slots, scratch, 0);
                sum(costs, half, count, slots, scratch, half / 2);
                Kernels.SOFT.subtract(scratch, half / 2, 0, filled, llrs, at + bit * LANES, bits * LANES);
                merge(costs, 0, costs, half, costs, 0, count);
            }
        }
    }

    /** Merges the two halves of {@code count} costs, again and again until {@code left} remain, which are fewer. */
    static void sum(float[] in, int inAt, int count, int left, float[] out, int outAt) {
        merge(in, inAt, in, inAt + count / 2 * LANES, out, outAt, count / 2);
        for (int half = count / 4; half >= left; half /= 2) {
            merge(out, outAt, out, outAt + half * LANES, out, outAt, half);
        }
    }

    static void merge(float[] a, int aAt, float[] b, int bAt, float[] out, int outAt, int count) {
        Kernels.SOFT.merge(a, aAt, b, bAt, LANES, NO_OFFSETS, 0, out, outAt, LANES, count);
    }
}
