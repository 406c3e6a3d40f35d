package org.smradio.dsp;

import org.smradio.api.signal.ComplexBatch;

/** The inner loops for banded problems: a Cholesky factor, and a trellis. Offsets and steps count floats. */
interface BandKernels {
    /**
     * Finds entry n of several rows of a Cholesky factor: l[i][n] = (g[i] − Σₖ l[i][k]·conj(pivot[k]))·pivot[n], for k
     * below n. The real part of pivot[n] is the reciprocal of a diagonal entry.
     *
     * @param rowAt entry 0 of the first row
     * @param pivotAt entry 0 of the pivot's row, which is also in {@code l}
     */
    void eliminate(
            ComplexBatch g, int gAt, int gStep, ComplexBatch l, int rowAt, int rowStep, int rows, int pivotAt, int n);

    /**
     * Writes 1/√(diagonal − Σₖ |l[k]|²), for k below n, as the real part of l[n]. The limits of {@link MatrixKernels}
     * keep it finite.
     */
    void pivot(float[] diagonal, int diagonalAt, ComplexBatch l, int rowAt, int n);

    /** out[k] = conj(in[k]). */
    void conjugate(ComplexBatch in, int inAt, int inStep, ComplexBatch out, int outAt, int outStep, int count);

    /** Does {@link PathCosts#branch}. */
    void branch(float[] costs, int at, int count, float[] steps, int stepsAt, int choices);

    /** Does {@link PathCosts#merge}. */
    void merge(
            float[] before,
            float[] steps,
            int stepsAt,
            int choiceBits,
            float[] costs,
            int at,
            int count,
            int[] winners,
            int winnersAt);
}
