package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.dsp.kernels.Kernels;

/**
 * From the cost of every label to the LLR of every bit, by log-sum-exp, for a few slots side by side. The labels form a table
 * whose rows are their upper bits and whose columns are the lower ones. Its two marginals are folded in the same way.
 */
final class BitFolder {
    private static final float[] NO_OFFSETS = new float[LANES];

    private final int bits;
    private final int slots;
    private final float[] costs;

    /** Null for a single bit, or none. */
    private final BitFolder upper;

    private final BitFolder lower;
    private final float[] scratch;

    BitFolder(int bits, int slots) {
        this.bits = bits;
        this.slots = slots;
        costs = new float[(slots * LANES) << bits];
        scratch = new float[costs.length / 2];
        upper = bits > 1 ? new BitFolder(bits / 2, slots) : null;
        lower = bits > 1 ? new BitFolder(bits - bits / 2, slots) : null;
    }

    /** The buffer in which the caller puts the costs, {@code [label][slot][lane]}. */
    float[] costs() {
        return costs;
    }

    /** Writes {@code [slot][bit][lane]} for the first {@code filled} slots. */
    void fold(int filled, float[] llrs, int at) {
        fold(filled, llrs, at, bits * LANES);
    }

    private void fold(int filled, float[] llrs, int at, int slotStep) {
        if (bits == 1) {
            Kernels.SOFT.subtract(costs, slots * LANES, 0, filled, llrs, at, slotStep);
        } else if (bits > 1) {
            for (int left = bits - 1; left >= upper.bits; left--) {
                mergeNeighbours(
                        left == bits - 1 ? costs : scratch, 1 << left, left == upper.bits ? upper.costs : scratch);
            }
            sum(costs, slots << bits, slots << lower.bits, scratch, lower.costs, 0);
            upper.fold(filled, llrs, at, slotStep);
            lower.fold(filled, llrs, at + upper.bits * LANES, slotStep);
        }
    }

    /** Sums over the least significant bit, which leaves {@code labels} labels. */
    private void mergeNeighbours(float[] in, int labels, float[] out) {
        int run = slots * LANES;
        if (slots == 1) {
            Kernels.SOFT.merge(in, 0, 2 * run, in, run, 2 * run, NO_OFFSETS, 0, out, 0, run, labels);
            return;
        }
        for (int at = 0; at < labels * run; at += run) {
            merge(in, 2 * at, in, 2 * at + run, out, at, slots);
        }
    }

    /** Merges the two halves of {@code count} costs, again and again until {@code left} remain, which are fewer. */
    static void sum(float[] in, int count, int left, float[] scratch, float[] out, int outAt) {
        for (int half = count / 2; half >= left; half /= 2) {
            float[] from = half == count / 2 ? in : scratch;
            merge(from, 0, from, half * LANES, half == left ? out : scratch, half == left ? outAt : 0, half);
        }
    }

    static void merge(float[] a, int aAt, float[] b, int bAt, float[] out, int outAt, int count) {
        Kernels.SOFT.merge(a, aAt, LANES, b, bAt, LANES, NO_OFFSETS, 0, out, outAt, LANES, count);
    }
}
