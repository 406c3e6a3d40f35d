package org.smradio.plugins.prppsm;

import org.smradio.dsp.simd.Simd;

/** The two halves of {@link CodewordSearch#offer}. {@code costs} is {@code [codeword][lane]}. */
interface CodewordKernels {
    CodewordKernels INSTANCE = Simd.isEnabled() ? new CodewordVectorKernels() : new CodewordPlainKernels();

    /**
     * costs[c] += Σₖ weights[weightsAt + 3c + k]·terms[k], for k from 0 to 2.
     *
     * @param terms {@code [k][lane]} from {@code termsAt} on
     * @param baseCosts one for each lane, to start from in the place of the costs; or null
     */
    void accumulate(
            float[] weights,
            int weightsAt,
            float[] terms,
            int termsAt,
            int codewords,
            float[] baseCosts,
            float[] costs,
            int costsAt);

    /** Keeps the least of the costs, with the label {@code firstLabel + c}. */
    void keepLeast(float[] costs, int codewords, int firstLabel, float[] bestCosts, int[] bestLabels);
}
