package org.smradio.dsp.kernels;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;

/** Small linear algebra, with one problem in each lane. Offsets and steps count floats. */
public interface MatrixKernels {
    /** A pivot is at least this share of its diagonal entry; anything smaller is rounding noise. */
    float PIVOT_SHARE = 1e-7f;

    /** Keeps the factor of a zero matrix finite. */
    float PIVOT_FLOOR = 1e-30f;

    /**
     * y[i] = scale · Σₖ a[i][k]·x[k], with a conjugated if {@code sign} is −1 and as it is if 1.
     *
     * @param add whether to add to y instead
     */
    void product(
            ComplexBatch a,
            int aAt,
            int aRowStep,
            int aInnerStep,
            float sign,
            ComplexBatch x,
            int xAt,
            int xStep,
            ComplexBatch y,
            int yAt,
            int yStep,
            int rows,
            int inner,
            float scale,
            boolean add);

    /**
     * out[i][j] = Σₖ a[k][i]*·b[k][j], for every column i of a, and j below {@code columns}. k may run on into the
     * next matrices of a.
     *
     * @param lowerOnly whether only the entries with i ≥ j are wanted; some others may be written too
     */
    default void adjointProduct(
            ComplexBatch a,
            int aAt,
            ComplexBatch b,
            int bAt,
            int bInnerStep,
            int bColumnStep,
            ComplexBatch out,
            int outAt,
            int outRowStep,
            int outColumnStep,
            int columns,
            int inner,
            boolean lowerOnly) {
        for (int j = 0; j < columns; j++) {
            int i = lowerOnly ? j : 0;
            int to = outAt + i * outRowStep + j * outColumnStep;
            int aInnerStep = a.columns() * LANES;
            int from = bAt + j * bColumnStep;
            int rows = a.columns() - i;
            product(
                    a,
                    aAt + i * LANES,
                    LANES,
                    aInnerStep,
                    -1,
                    b,
                    from,
                    bInnerStep,
                    out,
                    to,
                    outRowStep,
                    rows,
                    inner,
                    1,
                    false);
        }
    }

    /** Does {@code Matrices.normalEquations}, at offsets. */
    default void normalEquations(
            ComplexBatch h, int hAt, ComplexBatch y, int yAt, ComplexBatch g, int gAt, ComplexBatch z, int zAt) {
        int rowStep = h.columns() * LANES;
        adjointProduct(h, hAt, h, hAt, rowStep, LANES, g, gAt, rowStep, LANES, h.columns(), h.rows(), true);
        product(h, hAt, LANES, rowStep, -1, y, yAt, LANES, z, zAt, LANES, h.columns(), h.rows(), 1, false);
    }

    /**
     * Replaces the lower triangle of the n×n matrix G at {@code at} by L, where L·Lᴴ = G + loading·I. The diagonal
     * holds the reciprocals of L's, in its real parts.
     */
    void cholesky(ComplexBatch g, int at, int n, float[] loading);

    /**
     * Solves a lower-triangular system in place, with the diagonal as {@link #cholesky} leaves it and {@code sign} as
     * in {@link #product}. Negative steps make it an upper-triangular one.
     */
    void substitute(
            ComplexBatch l,
            int lAt,
            int rowStep,
            int columnStep,
            float sign,
            ComplexBatch x,
            int xAt,
            int xStep,
            int n);

    /** Writes the inverse of the n×n factor that {@link #cholesky} left at the start of l. */
    default void invertFactor(ComplexBatch l, ComplexBatch out, int n) {
        out.clear();
        for (int j = 0; j < n; j++) {
            int diagonal = j * (n + 1) * LANES;
            Arrays.fill(out.re(), diagonal, diagonal + LANES, 1);
            substitute(l, diagonal, n * LANES, LANES, 1, out, diagonal, n * LANES, n - j);
        }
    }

    /** out[lane] = Σₖ weights[k]·x[k]·y[k]*, for two runs of {@code count} entries in one batch. */
    void weightedDot(
            ComplexBatch in, int xAt, int yAt, float[] weights, int weightsAt, int count, ComplexBatch out, int outAt);

    /** out[lane] += Σₖ |x[k]|². */
    void addPower(ComplexBatch x, int xAt, int xStep, int count, float[] out, int outAt);
}
