package org.smradio.dsp.kernels;

import org.smradio.api.signal.ComplexBatch;

/** The inner loops of the banded and the blocked Cholesky factorisation. Offsets and steps count floats. */
public interface CholeskyKernels {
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

    /**
     * out[i][j] −= Σₖ a[i][k]·a[j][k]*, for i in {i0, i1}, j in {j0, j1} and k below {@code inner}. An entry that is
     * named twice changes once. Both batches hold one matrix, and may be the same if j0 and j1 are at least {@code
     * inner}.
     */
    void subtractTile(ComplexBatch a, int i0, int i1, int j0, int j1, int inner, ComplexBatch out);

    /**
     * z = A⁻¹·Hᴴy with A = HᴴH + loading·I, for the matrices H of two columns from {@code first} up to {@code end}. All steps
     * stay in registers. With A = L·D·Lᴴ, the pivots are limited as in {@link MatrixKernels#cholesky}.
     *
     * @param inverses one 2×2 matrix, to whose lower triangle each A⁻¹ is added times {@code scale}, unless that is 0
     */
    void solveTwoColumns(
            ComplexBatch h,
            ComplexBatch y,
            int first,
            int end,
            float[] loading,
            ComplexBatch z,
            float scale,
            ComplexBatch inverses);

    /**
     * Replaces the four entries of z from {@code at} on by A⁻¹·z, with A = G + loading·I, by Gauss–Jordan elimination. Its
     * pivots are those of {@link #solveTwoColumns}.
     *
     * @param g the lower triangle of one 4×4 matrix, which may be overwritten
     * @param inverses one 4×4 matrix, to whose lower triangle A⁻¹ is added times {@code scale}, unless that is 0
     */
    void solveFour(ComplexBatch g, float[] loading, ComplexBatch z, int at, float scale, ComplexBatch inverses);
}
