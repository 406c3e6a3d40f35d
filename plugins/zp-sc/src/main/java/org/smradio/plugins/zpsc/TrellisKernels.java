package org.smradio.plugins.zpsc;

import org.smradio.dsp.simd.Simd;

/** The steps of a trellis search. Costs are {@code [path][lane]}, and offsets count floats. */
interface TrellisKernels {
    TrellisKernels INSTANCE = Simd.isEnabled() ? new TrellisVectorKernels() : new TrellisPlainKernels();

    /** Splits each of {@code count} paths, in place: costs[path·choices + c] = costs[path] + steps[c]. */
    void branch(float[] costs, int at, int count, float[] steps, int stepsAt, int choices);

    /**
     * Adds, compares and selects, for each of {@code count} paths: costs[path] += the least of before[path·2^choiceBits
     * + c] + steps[c]. The winning c is shifted into the low bits of winners[path], so that one word holds several
     * steps. Of equal costs the first wins, and so does 0 where all are NaN.
     */
    void merge(
            float[] before,
            float[] steps,
            int stepsAt,
            int choiceBits,
            float[] costs,
            int at,
            int count,
            int[] winners,
            int winnersAt);
}
