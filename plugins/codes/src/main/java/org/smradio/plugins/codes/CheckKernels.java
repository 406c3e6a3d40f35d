package org.smradio.plugins.codes;

import org.smradio.dsp.simd.Simd;

/**
 * Belief propagation in floats, one check at a time. Beliefs are {@code [bit][lane]}, and all else is {@code [edge][lane]}.
 * Counts are of floats.
 */
interface CheckKernels {
    CheckKernels INSTANCE = Simd.isEnabled() ? new CheckVectorKernels() : new CheckPlainKernels();

    /** The largest LLR of sum-product, whose error probability is still a normal float. */
    float LARGEST_SUM_PRODUCT = 60;

    float LEAST_PROBABILITY = (float) Math.exp(-LARGEST_SUM_PRODUCT);

    /** What the bits send to a check, which is their beliefs less its own messages, and the magnitudes within a limit. */
    void gather(
            CheckGraph graph, int check, float[] beliefs, float[] messages, float limit, float[] inputs, float[] sizes);

    /**
     * The tanh rule. Replaces each e^−|L| by the odds that an even number of the other edges have the wrong sign. Error
     * probabilities combine as p ⊕ q = p + q − 2pq, which keeps its precision where tanh rounds to 1.
     */
    void oddsOfOthers(float[] values, float[] scratch, int count);

    /** The min-sum rule. Replaces each magnitude by the least of the others and the limit. */
    void leastOfOthers(float[] sizes, float limit, int count);

    /** Gives each magnitude the sign of the other inputs, as the new message. In layers, the beliefs take it at once. */
    void scatter(
            CheckGraph graph,
            int check,
            float[] inputs,
            float[] sizes,
            float[] messages,
            float[] beliefs,
            boolean layered);

    /** Adds every message to the belief of its bit. */
    void addMessages(CheckGraph graph, float[] messages, float[] beliefs);

    /** Sets the sign bit of {@code failed} in the lanes whose beliefs break a check of the range. */
    void verify(CheckGraph graph, int from, int to, float[] beliefs, int[] failed);
}
