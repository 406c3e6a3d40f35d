package org.smradio.dsp.kernels;

import org.smradio.api.signal.ComplexBatch;

/** The inner loops of {@code Combiner} and {@code GramSolver}, whose matrices are real. Offsets and steps count floats. */
public interface RealKernels {
    /** Rows of weights that are applied together. Their twelve sums fill the registers of AVX2. */
    int ROWS = 6;

    /** Neighbouring entries that are computed together. A run is rounded up to whole tiles. */
    int TILE = 8;

    /**
     * Sums all matrices of {@code in} with the weights {@code [matrix][ROWS]}. Each two sums E and O give E + jO, from the
     * matrix {@code first} upwards, and E − jO, from {@code last} downwards.
     *
     * @param pairs how many of those are written, from 1 to 3. The weights of the others repeat the last
     */
    void combineMirrored(float[] weights, ComplexBatch in, ComplexBatch out, int first, int last, int pairs);

    /**
     * Sums as above, and multiplies each sum by its factor, {@code [row][re, im]}.
     *
     * @param rows how many are written, from the matrix {@code first} on
     */
    void combine(float[] weights, float[] factors, ComplexBatch in, ComplexBatch out, int first, int rows);

    /**
     * out[m] = Σₖ powers[k]·a[k][row]·a[k][row + m], for m below {@code count}.
     *
     * @param a {@code [k][width]}, shared by all lanes
     */
    void gramRow(float[] a, int width, int row, float[] powers, float[] out, int at, int count);

    /**
     * u[at + m] −= Σₖ u[factorAt + k·factorStep]·reciprocals[first + k]·u[from + k·step + m], for k below {@code terms}
     * and m below {@code count}. Each entry is a group of lanes.
     */
    void eliminate(
            float[] u,
            int at,
            int count,
            int factorAt,
            int factorStep,
            float[] reciprocals,
            int first,
            int terms,
            int from,
            int step);

    /** Replaces each lane's d of one entry of {@code diagonal} by 1/(max(u[at], 0) + 1 + loading·d). */
    void pivot(float[] u, int at, float loading, float[] diagonal, int diagonalAt);

    /** out[to + i] = in[from + i]·gains[gainsAt + lane]. */
    void scale(float[] in, int from, float[] gains, int gainsAt, float[] out, int to, int length);
}
