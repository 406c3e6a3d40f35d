package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.kernels.Kernels;

/**
 * Products of small matrices, one problem in each lane. Each operand is a batch and the index of a matrix in it. An
 * output must not overlap an input.
 */
public final class Matrices {
    private Matrices() {}

    /** y = A·x, for a vector x. */
    public static void multiply(ComplexBatch a, int aIndex, ComplexBatch x, int xIndex, ComplexBatch y, int yIndex) {
        product(a, aIndex, x, xIndex, y, yIndex, 1, false);
    }

    /** y = A·x for each of {@code count} consecutive matrices and vectors. */
    public static void multiply(
            ComplexBatch a, int aIndex, ComplexBatch x, int xIndex, ComplexBatch y, int yIndex, int count) {
        for (int i = 0; i < count; i++) {
            multiply(a, aIndex + i, x, xIndex + i, y, yIndex + i);
        }
    }

    /** y += scale·A·x, for a vector x. */
    public static void multiplyAdd(
            ComplexBatch a, int aIndex, ComplexBatch x, int xIndex, float scale, ComplexBatch y, int yIndex) {
        product(a, aIndex, x, xIndex, y, yIndex, scale, true);
    }

    /**
     * Computes y[i] = scale·Σₖ a[i][k]·x[k], for i below {@code rows} and k below {@code inner}. Each operand is given by an
     * offset and strides in floats, so it may be a block, a transpose or a diagonal. Sizes are not checked.
     *
     * @param sign −1 to conjugate a, and 1 to take it as it is
     * @param add whether to add to y instead
     */
    public static void multiplyStrided(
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
            boolean add) {
        Kernels.MATRIX.product(
                a, aAt, aRowStep, aInnerStep, sign, x, xAt, xStep, y, yAt, yStep, rows, inner, scale, add);
    }

    private static void product(
            ComplexBatch a,
            int aIndex,
            ComplexBatch x,
            int xIndex,
            ComplexBatch y,
            int yIndex,
            float scale,
            boolean add) {
        requireVectors(x, a.columns(), y, a.rows());
        Kernels.MATRIX.product(
                a,
                a.offset(aIndex),
                a.columns() * LANES,
                LANES,
                1,
                x,
                x.offset(xIndex),
                LANES,
                y,
                y.offset(yIndex),
                LANES,
                a.rows(),
                a.columns(),
                scale,
                add);
    }

    /** x = Aᴴ·y, for a vector y. */
    public static void multiplyAdjoint(
            ComplexBatch a, int aIndex, ComplexBatch y, int yIndex, ComplexBatch x, int xIndex) {
        requireVectors(x, a.columns(), y, a.rows());
        Kernels.MATRIX.product(
                a,
                a.offset(aIndex),
                LANES,
                a.columns() * LANES,
                -1,
                y,
                y.offset(yIndex),
                LANES,
                x,
                x.offset(xIndex),
                LANES,
                a.columns(),
                a.rows(),
                1,
                false);
    }

    /** G = Aᴴ·A. Only the lower triangle is valid; {@link #mirror} adds the rest. */
    public static void gram(ComplexBatch a, int aIndex, ComplexBatch g, int gIndex) {
        int n = a.columns();
        if (g.rows() != n || g.columns() != n) {
            throw new IllegalArgumentException("The Gram matrix of " + a + " does not fit " + g);
        }
        int rowStep = n * LANES;
        int at = a.offset(aIndex);
        Kernels.MATRIX.adjointProduct(
                a, at, a, at, rowStep, LANES, g, g.offset(gIndex), rowStep, LANES, n, a.rows(), true);
    }

    /** {@link #gram} and {@link #multiplyAdjoint} in one pass: G = Hᴴ·H and z = Hᴴ·y, for the H and y at one index. */
    public static void normalEquations(
            ComplexBatch h, ComplexBatch y, int index, ComplexBatch g, int gIndex, ComplexBatch z, int zIndex) {
        requireVectors(z, h.columns(), y, h.rows());
        if (g.rows() != h.columns() || g.columns() != h.columns()) {
            throw new IllegalArgumentException("The Gram matrix of " + h + " does not fit " + g);
        }
        Kernels.MATRIX.normalEquations(
                h, h.offset(index), y, y.offset(index), g, g.offset(gIndex), z, z.offset(zIndex));
    }

    /**
     * The lower triangle of G = A·diag(variances)·Aᴴ, the covariance of A·x for independent entries of x. Each batch holds one matrix.
     *
     * @param variances {@code [column][lane]} from {@code at} on, for the first {@code columns} columns; the others count as 0
     */
    public static void covariance(ComplexBatch a, float[] variances, int at, int columns, ComplexBatch g) {
        for (int i = 0; i < a.rows(); i++) {
            for (int j = 0; j <= i; j++) {
                Kernels.MATRIX.weightedDot(
                        a, a.offset(0, i), a.offset(0, j), variances, at, columns, g, g.offset(0, i, j));
            }
        }
    }

    /** Adds scale times the lower triangle of each diagonal block of WᴴW, for one lower-triangular W. */
    public static void addInverseBlocks(ComplexBatch w, float scale, ComplexBatch blocks) {
        int rowStep = w.columns() * LANES;
        int width = blocks.rows();
        for (int column = 0; column < w.columns(); column++) {
            int own = w.offset(0, column, column);
            int j = column % width;
            Kernels.MATRIX.product(
                    w,
                    own,
                    LANES,
                    rowStep,
                    -1,
                    w,
                    own,
                    rowStep,
                    blocks,
                    blocks.offset(column / width, j, j),
                    width * LANES,
                    width - j,
                    w.rows() - column,
                    scale,
                    true);
        }
    }

    /** Fills the upper triangle of a Hermitian matrix from the lower one. */
    public static void mirror(ComplexBatch g, int index) {
        for (int row = 1; row < g.rows(); row++) {
            Kernels.CHOLESKY.conjugate(
                    g, g.offset(index, row, 0), LANES, g, g.offset(index, 0, row), g.columns() * LANES, row);
        }
    }

    /** Writes the sum of each column's squared magnitudes, {@code [column][lane]}, from {@code at} on. */
    public static void columnEnergies(ComplexBatch a, int index, float[] energies, int at) {
        int rowStep = a.columns() * LANES;
        Arrays.fill(energies, at, at + rowStep, 0);
        for (int column = 0; column < rowStep; column += LANES) {
            Kernels.MATRIX.addPower(a, a.offset(index) + column, rowStep, a.rows(), energies, at + column);
        }
    }

    /** Writes the sum of each row's squared magnitudes over the matrices from {@code from} up to {@code to}, {@code [row][lane]}. */
    public static void rowEnergies(ComplexBatch a, int from, int to, float[] energies) {
        Arrays.fill(energies, 0, a.rows() * LANES, 0);
        for (int row = 0; row < a.rows(); row++) {
            for (int column = 0; column < a.columns(); column++) {
                Kernels.MATRIX.addPower(a, a.offset(from, row, column), a.stride(), to - from, energies, row * LANES);
            }
        }
    }

    /** Adds the sum of one matrix's squared magnitudes to {@code energies[at + lane]}. */
    public static void addEnergy(ComplexBatch a, int index, float[] energies, int at) {
        Kernels.MATRIX.addPower(a, a.offset(index), LANES, a.stride() / LANES, energies, at);
    }

    private static void requireVectors(ComplexBatch x, int xEntries, ComplexBatch y, int yEntries) {
        if (x.stride() != xEntries * LANES || y.stride() != yEntries * LANES) {
            throw new IllegalArgumentException(
                    "A " + yEntries + "×" + xEntries + " matrix does not fit the vectors " + x + " and " + y);
        }
    }
}
