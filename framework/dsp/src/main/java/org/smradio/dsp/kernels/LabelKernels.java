package org.smradio.dsp.kernels;

import org.smradio.api.signal.ComplexBatch;

/** The inner loops that end in labels or start from them. A slot is one stream in one use. Offsets count floats or ints. */
public interface LabelKernels {
    /** Floats for each step of a grid: for the real and then the imaginary axis, a threshold, the level above it, and its label. */
    int GRID_STEP = 6;

    /**
     * Finds the cheapest candidate of each of several slots, for points on a rectangular grid. Each axis is then decided
     * alone, by comparing the correlation with the thresholds times the column's energy.
     *
     * @param grid the steps in rising order; the first has no thresholds. A point's label is the sum of its axes' labels
     * @param points of the constellation, by which the labels of two neighbouring columns differ
     * @param correlations {@code [slot][column][lane]} from {@code at} on
     * @param energies {@code [column][lane]} from {@code energiesAt} on
     * @param labels output, {@code [slot][lane]} from {@code labelsAt} on; 0 where every cost is NaN
     */
    void slice(
            float[] grid,
            int points,
            ComplexBatch correlations,
            int at,
            float[] energies,
            int energiesAt,
            int columns,
            int[] labels,
            int labelsAt,
            int slots);

    /** Does {@code Labels.fromSigns}. */
    void packSigns(float[] llrs, int bits, int[] labels);

    /** Does {@code Labels.countErrors} from the index {@code from} up to {@code to}. */
    void countErrors(
            int[] sent, int[] decided, int from, int to, int streams, int bitMask, int spatialMask, int[] counts);
}
