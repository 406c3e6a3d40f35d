package org.smradio.dsp.kernels;

import static org.smradio.api.signal.Batches.LANES;

/**
 * Steps in the trellis of {@code ConvolutionalCode}. A state is the last six inputs, the newest in bit 0, so states
 * j and j + 32 lead to 2j and 2j + 1: butterfly j.
 *
 * <p>Path metrics are integers, {@code [state][lane]}, and the least is best. Their six lowest bits name the state in which
 * the path was at the start of a block of six steps. Taking a minimum thus keeps the survivor too, and no step has to store
 * its decisions.
 */
public interface ViterbiKernels {
    int MEMORY = 6;
    int STATES = 1 << MEMORY;
    int BUTTERFLIES = STATES / 2;

    /** A quantised LLR is at most 2 to this power. Within a block, metrics stay within 37 of those, which fits an int. */
    int LLR_BITS = 19;

    /** The branch metrics of one step, {@code [label][lane]}. */
    int BRANCHES = 4 * LANES;

    /** The survivors of one block, {@code [state / 4][lane]}, with a byte for each state. */
    int SURVIVORS = STATES / 4 * LANES;

    /** Generator 133, in bit 0. Bit d of the register is the input d steps ago. */
    static long outputA(long register) {
        return register ^ register >>> 2 ^ register >>> 3 ^ register >>> 5 ^ register >>> 6;
    }

    /** Generator 171. */
    static long outputB(long register) {
        return register ^ register >>> 1 ^ register >>> 2 ^ register >>> 3 ^ register >>> 6;
    }

    /** 2A + B on the branches j → 2j and j + 32 → 2j + 1. The other two branches carry the opposite bits. */
    static int label(int butterfly) {
        return (int) (2 * (outputA(2L * butterfly) & 1) + (outputB(2L * butterfly) & 1));
    }

    /** Writes the raw bits of each lane's largest |LLR|. */
    void findLargest(float[] llrs, int[] largest);

    /** Counts each lane's LLRs that are not 0, and whose magnitudes have raw bits below the lane's limit. */
    void countBelow(float[] llrs, int[] limits, int[] counts);

    /**
     * Writes a step's branch metrics from the LLRs of A and B: +LLR for a 1, and −LLR for a 0. Each LLR is clipped and
     * scaled, and is then rounded, but never to 0.
     *
     * @param clips the raw bits of the largest magnitude in each lane
     */
    void price(float[] a, int aAt, float[] b, int bAt, int[] clips, float[] scales, int[] branches, int at);

    /** Adds, compares and selects, for the two steps whose branch metrics start at {@code at}. */
    void advanceTwice(int[] before, int[] branches, int at, int[] after);

    /** Ends a block: stores the survivors, subtracts the metric of state 0 from all, and marks each with its own state. */
    void endBlock(int[] before, int[] after, int[] survivors, int at);
}
