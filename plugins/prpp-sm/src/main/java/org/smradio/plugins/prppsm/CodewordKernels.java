package org.smradio.plugins.prppsm;

import org.smradio.dsp.simd.Simd;

/** The two halves of {@link CodewordSearch#offer}. {@code costs} is {@code [codeword][lane]}. */
interface CodewordKernels {
    CodewordKernels INSTANCE = Simd.isEnabled() ? new CodewordVectorKernels() : new CodewordPlainKernels();

    /**
     * costs[c] += Σₖ weights[weightsAt + 3c + k]·terms[k], for k from 0 to 2.
     *
     * @param terms {@code [k][lane]} from {@code termsAt} on
     */
    void accumulate(float[] weights, int weightsAt, float[] terms, int termsAt, int codewords, float[] costs);

    /** Keeps the least of {@code baseCosts + costs[c]} with the label {@code firstLabel + c}, and clears the costs. */
    void keepLeast(
            float[] costs, int codewords, float[] baseCosts, int firstLabel, float[] bestCosts, int[] bestLabels);
}
