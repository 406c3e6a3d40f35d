package org.smradio.dsp.kernels;

import org.smradio.api.signal.ComplexBatch;

/**
 * The inner loops of soft output. A cost is minus the logarithm of a likelihood. Counts are of groups of lanes, and
 * offsets and steps count floats.
 *
 * <p>Nothing calls exp or log. eˣ is the eighth power of a short series in x/8, and ln(1 + e⁻ˣ) is the eighth power of a
 * minimax polynomial, which errs by less than 5e-5.
 */
public interface SoftKernels {
    /** Costs that are further apart count as this far apart, which keeps every product a normal float. */
    float WIDEST_GAP = 24;

    float LARGEST_LLR = 1e6f;

    /** The bits of a float rise by this much from one power of two to the next, and so approximate its logarithm. */
    float BITS_PER_NEPER = (1 << 23) / Kernels.LN_2;

    /** The bits of 1. */
    int ONE = 0x3f800000;

    /** A larger LLR counts as this one where it is turned into a probability by those bits. */
    float SURE = 60;

    float EXP_1 = 1f / 8;
    float EXP_2 = EXP_1 / 16;
    float EXP_3 = EXP_2 / 24;
    float EXP_4 = EXP_3 / 32;

    /** Where that polynomial ends, with a value below 1e-7. Its coefficients follow. */
    float LOG_END = 14;

    float LOG_0 = 0.9552112f;
    float LOG_1 = -0.08592573f;
    float LOG_2 = -0.006395486f;
    float LOG_3 = 0.0022496034f;
    float LOG_4 = -2.1111198e-4f;
    float LOG_5 = 6.579042e-6f;

    /** Does {@code PointSearch.list}; {@code points} is as for {@link RowKernels#search}. */
    void list(
            float[] points,
            ComplexBatch correlations,
            int at,
            float[] energies,
            int energiesAt,
            int columns,
            float[] baseCosts,
            float[] scales,
            float[] out,
            int outAt,
            int outStep);

    /** Does {@code PointSearch.listPairs}, with the points of the two slots. */
    void listPairs(
            float[] first,
            float[] second,
            ComplexBatch matched,
            int at,
            int gramAt,
            float[] energies,
            int energiesAt,
            int columns,
            float[] baseCosts,
            float[] scales,
            float[] out,
            int outAt);

    /** out[i] = −ln(exp(−a[i]) + exp(−b[i] − offsets[lane])). a may be the same run as out, or one that runs ahead of it. */
    void merge(
            float[] a,
            int aAt,
            int aStep,
            float[] b,
            int bAt,
            int bStep,
            float[] offsets,
            int offsetsAt,
            float[] out,
            int outAt,
            int outStep,
            int count);

    /** llrs[i] = costs[onesAt + i] − costs[zerosAt + i], within the limit, and 0 for a NaN. */
    void subtract(float[] costs, int onesAt, int zerosAt, int count, float[] llrs, int at, int step);

    /** Adds a more significant bit with these LLRs to the probabilities of {@code count} labels, which doubles them. */
    void split(float[] llrs, int at, float[] probabilities, int count);

    /** As {@link #split}, for costs: the less likely value of the bit costs the LLR's magnitude, and the other nothing. */
    void extend(float[] llrs, int at, float[] costs, int count);

    /** From ln P(0) for each bit in the first half of {@code costs}, writes the costs of a 0 there and those of a 1 in the second half. */
    void normalize(float[] llrs, float[] costs);

    /** costs[i] += more[i]. */
    void add(float[] more, int from, int fromStep, float[] costs, int at, int step, int count);

    /** llrs[i] −= priors[i], unless it is 0. */
    void removePriors(float[] priors, float[] llrs);

    /** Does {@code ErrorPropagation.limit}, with d²·INR = gain·scales[lane]·Σₖ energies[k] over {@code count} groups. */
    void limit(
            float[] llrs,
            int at,
            int cancelledAt,
            int bits,
            float[] energies,
            int energiesAt,
            int count,
            float[] scales,
            float gain);

    /** Mitchell's approximation, within 0.06. */
    static float roughLog(float x) {
        return (Float.floatToRawIntBits(x) - ONE) / BITS_PER_NEPER;
    }

    static float roughExp(float x) {
        return Float.intBitsToFloat(ONE + (int) (x * BITS_PER_NEPER));
    }
}
