package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.kernels.Kernels;

/**
 * Solves (G + loading·I)·x = b for a Hermitian G in each lane. If G is singular, the result is finite but meaningless, and
 * no exception is thrown.
 */
public final class Cholesky {
    private final int size;
    private final int rowStep;
    private final ComplexBatch matrix;

    public Cholesky(int size) {
        this.size = size;
        rowStep = size * LANES;
        matrix = new ComplexBatch(1, size, size);
    }

    /**
     * The smallest N0 that exceeds the rounding error of HᴴH in single precision, relative to the mean diagonal entry of
     * HᴴH. Detectors raise a smaller N0 to this value.
     *
     * @param singular whether HᴴH can never have full rank
     */
    public static float leastNoiseShare(boolean singular) {
        return singular ? 2e-5f : 1e-6f;
    }

    /** The buffer for the lower triangle of G, {@code [1][size][size]}. {@link #factor} overwrites it. */
    public ComplexBatch matrix() {
        return matrix;
    }

    /** Computes L with L·Lᴴ = G + loading·I. Each lane has its own diagonal loading. */
    public void factor(float[] loading) {
        Kernels.MATRIX.cholesky(matrix, 0, size, loading);
    }

    /** Replaces the vector b at an index by x. */
    public void solve(ComplexBatch vectors, int index) {
        solve(vectors, vectors.offset(index), LANES);
    }

    /** Replaces several vectors b by x. Each entry of the batch's matrices gives one, along the batch's first index. */
    public void solveAcross(ComplexBatch vectors) {
        for (int entry = 0; entry < vectors.stride(); entry += LANES) {
            solve(vectors, entry, vectors.stride());
        }
    }

    private void solve(ComplexBatch vectors, int first, int step) {
        Kernels.MATRIX.substitute(matrix, 0, rowStep, LANES, 1, vectors, first, step, size);
        // Lᴴ read from its last entry backwards is lower-triangular again.
        int corner = matrix.offset(0, size - 1, size - 1);
        Kernels.MATRIX.substitute(
                matrix, corner, -LANES, -rowStep, -1, vectors, first + (size - 1) * step, -step, size);
    }

    /** Replaces the matrix or vector B at an index by L⁻¹·B, which whitens noise of the covariance G + loading·I. */
    public void whiten(ComplexBatch b, int index) {
        for (int column = 0; column < b.columns(); column++) {
            int first = b.offset(index, 0, column);
            Kernels.MATRIX.substitute(matrix, 0, rowStep, LANES, 1, b, first, b.columns() * LANES, size);
        }
    }

    /**
     * Writes L⁻¹. Its Gram matrix is the inverse of G + loading·I, so its column energies are that inverse's diagonal.
     *
     * @param out {@code [1][size][size]}
     */
    public void invertFactor(ComplexBatch out) {
        Kernels.MATRIX.invertFactor(matrix, out, size);
    }
}
