package org.smradio.dsp.kernels;

import org.smradio.api.signal.ComplexBatch;

/**
 * Operations in which each lane has real weights of its own. Input and output are the runs of {@code length} floats
 * at {@code at} in two different batches. With {@code add}, the result is added to the output.
 */
public interface LaneKernels {
    /** out[i][lane] = weights[weightsAt + lane]·in[i][lane]. */
    void scale(ComplexBatch in, float[] weights, int weightsAt, ComplexBatch out, int at, int length, boolean add);

    /** Does {@code Rows.scaleRows} in place, and returns 0, or NaN if a result is not finite. */
    float scaleRows(ComplexBatch x, float[] gains);

    /** out[i][lane] = Σₖ weights[weightsAt + k·LANES + lane]·in[i][firstLane + k], over {@code terms} lanes. */
    void mix(
            ComplexBatch in,
            int firstLane,
            int terms,
            float[] weights,
            int weightsAt,
            ComplexBatch out,
            int at,
            int length,
            boolean add);

    /**
     * Divides each slot of {@code width} entries by its bias, 1 − share·loadings[lane]·sums[slot][lane], or by {@code least} if that is
     * larger. If there are fewer sums than slots, they repeat.
     */
    void removeBias(ComplexBatch x, int width, float[] sums, float[] loadings, float share, float least);
}
