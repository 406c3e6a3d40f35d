package org.smradio.dsp.kernels;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;

/** Operations whose weights or points all lanes share. Offsets, steps and lengths count floats, in whole batches. */
public interface RowKernels {
    /**
     * out[i] = Σₖ weights[firstRow + i][k]·in[k], where each in[k] and out[i] is a run of {@code length} floats.
     */
    void combine(
            ComplexTable weights,
            int firstRow,
            int rows,
            ComplexBatch in,
            int inAt,
            int inStep,
            ComplexBatch out,
            int outAt,
            int outStep,
            int length);

    /** Does {@code Rows.project} for the groups from {@code first} up to {@code end}. */
    default void project(ComplexTable weights, ComplexBatch in, ComplexBatch out, int first, int end) {
        for (int group = first; group < end; group++) {
            int inAt = group * weights.columns() * LANES;
            combine(weights, 0, weights.rows(), in, inAt, LANES, out, group * weights.rows() * LANES, LANES, LANES);
        }
    }

    /**
     * Takes some consecutive blocks through a pass of a DFT. A block's inputs are runs of {@code length} floats that follow each
     * other, and its outputs are {@code outStep} apart. The blocks are {@code inNext} and {@code outNext} apart.
     */
    default void butterflies(
            DftPass pass,
            int firstBlock,
            int blocks,
            ComplexBatch in,
            int inAt,
            int inNext,
            ComplexBatch out,
            int outAt,
            int outNext,
            int outStep,
            int length) {
        for (int block = 0; block < blocks; block++) {
            int row = (firstBlock + block) * pass.radix;
            combine(
                    pass.weights,
                    row,
                    pass.radix,
                    in,
                    inAt + block * inNext,
                    length,
                    out,
                    outAt + block * outNext,
                    outStep,
                    length);
        }
    }

    /**
     * out = weight·in, which may be the same run.
     *
     * @param add whether to add to out instead
     */
    void scale(
            ComplexBatch in,
            int inAt,
            float weightRe,
            float weightIm,
            ComplexBatch out,
            int outAt,
            int length,
            boolean add);

    /** Multiplies each lane by its own real gain. */
    void scaleLanes(ComplexBatch x, int at, int length, float[] gains, int gainsAt);

    /** Does {@code PointSearch.offer}. */
    void search(
            float[] points,
            ComplexBatch correlations,
            int at,
            float[] energies,
            int energiesAt,
            int vectors,
            float[] baseCosts,
            int firstLabel,
            float[] bestCosts,
            float[] bestLabels);
}
