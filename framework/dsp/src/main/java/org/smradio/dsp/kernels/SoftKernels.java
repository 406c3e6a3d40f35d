package org.smradio.dsp.kernels;

import org.smradio.api.signal.ComplexBatch;

/**
 * The inner loops of soft output. A cost is minus the logarithm of a likelihood. Counts are of groups of lanes, and
 * offsets and steps count floats.
 *
 * <p>Nothing calls exp or log. eˣ is the eighth power of a short series in x/8, and ln(1 + e⁻ˣ) is 2·atanh(s) with
 * s = 1/(2eˣ + 1) ≤ 1/3. Together they err by less than 1e-4.
 */
public interface SoftKernels {
    /** Costs that are further apart count as this far apart, which keeps every product a normal float. */
    float WIDEST_GAP = 24;

    float LARGEST_LLR = 1e6f;

    float EXP_1 = 1f / 8;
    float EXP_2 = EXP_1 / 16;
    float EXP_3 = EXP_2 / 24;
    float EXP_4 = EXP_3 / 32;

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

    /** out[i] = −ln(exp(−a[i]) + exp(−b[i] − offsets[lane])). a has the step of out, and may be the same run. */
    void merge(
            float[] a,
            int aAt,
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
}
