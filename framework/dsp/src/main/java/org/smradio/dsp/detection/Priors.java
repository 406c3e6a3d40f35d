package org.smradio.dsp.detection;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.LlrBatch;
import org.smradio.dsp.kernels.Kernels;

/**
 * Converts a-priori LLRs into costs of labels, for a {@link org.smradio.api.stage.SisoReceiver}. A cost is the negative
 * logarithm of a probability. Add these to the costs of the observation, compute the LLRs as without priors, and
 * {@link #subtract} the priors from them.
 */
public final class Priors {
    private Priors() {}

    /**
     * Writes the cost of every label of some consecutive bits, the first being the most significant. The most probable
     * label costs 0.
     *
     * @param costs output, {@code [label][lane]}
     */
    public static void list(LlrBatch priors, int firstBit, int bits, float[] costs) {
        Arrays.fill(costs, 0, LANES, 0);
        for (int done = 0; done < bits; done++) {
            Kernels.SOFT.extend(priors.values(), (firstBit + bits - 1 - done) * LANES, costs, 1 << done);
        }
    }

    /**
     * Adds {@code count} groups of lanes to as many costs. Offsets and steps count floats, and a {@code fromStep} of 0
     * adds the same group to all.
     */
    public static void add(float[] more, int from, int fromStep, float[] costs, int at, int step, int count) {
        Kernels.SOFT.add(more, from, fromStep, costs, at, step, count);
    }

    /** Turns a-posteriori LLRs into extrinsic ones. An LLR of exactly 0, which stands for a NaN, stays 0. */
    public static void subtract(LlrBatch priors, LlrBatch llrs) {
        Kernels.SOFT.removePriors(priors.values(), llrs.values());
    }
}
