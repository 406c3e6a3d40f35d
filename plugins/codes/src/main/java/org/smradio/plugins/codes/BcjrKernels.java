package org.smradio.plugins.codes;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.smradio.dsp.simd.Simd;

/**
 * One step of BCJR in the probability domain. A state is the last six inputs, the newest in bit 0, so states j and j + 32
 * lead to 2j and 2j + 1: butterfly j. Its branches j → 2j and j + 32 → 2j + 1 carry its label 2A + B, and the other two
 * carry the opposite bits.
 *
 * <p>Metrics are {@code [state][lane]}, followed by one row with their sum. Each step scales that sum back to
 * {@link #TOTAL} and adds {@link #FLOOR}, so that the product of two metrics is always a normal float.
 */
interface BcjrKernels {
    int STATES = 64;
    int HALF = STATES / 2 * LANES;
    int SUM = STATES * LANES;

    /** The floats of one step's metrics. */
    int METRICS = SUM + LANES;

    float TOTAL = 0x1p60f;
    float FLOOR = 0x1p-62f;

    /** The floats of one step's likelihoods: A = 0, A = 1, B = 0 and B = 1. */
    int WEIGHTS = 4 * LANES;

    /** The floats of one step's outputs: the extrinsic weights of A and of B, then the input's a-posteriori ones. */
    int OUTPUTS = 6 * LANES;

    /** The butterflies in the order of their labels, eight for each, as offsets. */
    int[] BY_LABEL = IntStream.range(0, STATES / 2)
            .boxed()
            .sorted(Comparator.comparingInt(BcjrKernels::label))
            .mapToInt(butterfly -> butterfly * LANES)
            .toArray();

    BcjrKernels INSTANCE = Simd.isEnabled() ? new BcjrVectorKernels() : new BcjrPlainKernels();

    /** A generator's highest bit taps the newest input. */
    private static int label(int butterfly) {
        int register = Integer.reverse(2 * butterfly) >>> 25;
        return 2 * (Integer.bitCount(register & 0b1011011) & 1) + (Integer.bitCount(register & 0b1111001) & 1);
    }

    /** The costs of a bit's two values, {@code [2][lane]}: 0 for the likelier, and |LLR| within the limit for the other. */
    void price(float[] llrs, int at, float limit, float[] costs, int costsAt);

    /** The forward metrics after a step, from those before it. */
    void forward(float[] weights, int weightsAt, float[] alphas, int beforeAt, int afterAt);

    /**
     * The backward metrics before a step, from those after it.
     *
     * @param sums output, {@code [label][input][its butterflies, then the opposite label's][lane]}: Σ α·β over the branches
     */
    void backward(float[] weights, int weightsAt, float[] alphas, int at, float[] after, float[] before, float[] sums);

    /** The {@link #OUTPUTS} of a step from its sums, each for the value 0 and then 1. */
    void marginalise(float[] weights, int weightsAt, float[] sums, float[] outputs, int outputsAt);
}
