package org.smradio.dsp.kernels;

/**
 * One step in the trellis of {@code ConvolutionalCode}. A state is the last six inputs, the newest in bit 0, so states
 * j and j + 32 lead to 2j and 2j + 1: butterfly j.
 *
 * <p>A path pays |LLR| for each bit that it contradicts. Costs are thus never negative, and their raw bits compare as
 * integers. A huge LLR that the best path obeys takes none of its precision.
 */
public interface ViterbiKernels {
    int MEMORY = 6;
    int STATES = 1 << MEMORY;
    int BUTTERFLIES = STATES / 2;

    /** The most that one bit costs, so that sums stay finite. */
    float DEAREST = 1e34f;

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

    /** The branch costs from the LLRs of A and B: {@code [label][its own bits, then the opposite ones][lane]}. */
    void price(float[] a, int aAt, float[] b, int bAt, float[] branches);

    /**
     * Adds, compares and selects.
     *
     * @param before costs, {@code [state][lane]}
     * @param choices output, {@code [2][lane]}: bit 31 − j of word u is set if 2j + u came from j + 32, and not in a tie
     */
    void advance(float[] before, float[] branches, float[] after, int[] choices, int choicesAt);

    /**
     * Follows the choices back from the last step to the first, and replaces word 0 of each step by the state after it.
     *
     * @param states one for each lane, after the last step
     */
    void traceBack(int[] choices, int[] states);
}
