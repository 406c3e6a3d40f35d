package org.smradio.dsp.linalg;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.Cholesky;
import org.smradio.dsp.kernels.Kernels;
import org.smradio.dsp.kernels.MatrixKernels;

/**
 * Cache-blocked Gram products and Cholesky factorisation, for large matrices: a batch of 400×400 takes 20 MB. A panel of a
 * few rows stays in the cache while the later rows are updated, two at a time.
 */
public final class BlockedCholesky {
    private static final int ROWS = 4;

    private final Cholesky cholesky;

    /** Of the matrix before it is factored, {@code [row][lane]}. */
    private final float[] diagonal;

    private final float[] rowEnergy = new float[LANES];

    public BlockedCholesky(Cholesky cholesky) {
        this.cholesky = cholesky;
        diagonal = new float[cholesky.matrix().rows() * LANES];
    }

    /** G = A·Aᴴ, for batches of one matrix. Only the lower triangle is valid. */
    public static void rowGram(ComplexBatch a, ComplexBatch g) {
        if (g.rows() != a.rows() || g.columns() != a.rows()) {
            throw new IllegalArgumentException("The products of the rows of " + a + " do not fit " + g);
        }
        g.clear();
        for (int panel = 0; panel < a.rows(); panel += ROWS) {
            subtractProducts(a, panel, a.columns(), g);
        }
        for (int row = 0; row < g.rows(); row++) {
            negate(g.re(), g.offset(0, row), g.offset(0, row, row + 1));
            negate(g.im(), g.offset(0, row), g.offset(0, row, row + 1));
        }
    }

    private static void negate(float[] values, int from, int to) {
        for (int i = from; i < to; i++) {
            values[i] *= -1;
        }
    }

    /** Does what {@link Cholesky#factor} does without a loading, so that {@link Cholesky#solve} may follow. */
    public void factor() {
        ComplexBatch l = cholesky.matrix();
        int rowStep = l.columns() * LANES;
        for (int row = 0; row < l.rows(); row++) {
            System.arraycopy(l.re(), l.offset(0, row, row), diagonal, row * LANES, LANES);
        }
        for (int panel = 0; panel < l.rows(); panel += ROWS) {
            subtractProducts(l, panel, panel, l);
            int corner = l.offset(0, panel, panel);
            for (int row = panel; row < l.rows(); row++) {
                int count = Math.min(ROWS, row - panel);
                Kernels.MATRIX.substitute(l, corner, rowStep, LANES, -1, l, l.offset(0, row, panel), LANES, count);
                if (count < ROWS) {
                    pivot(l, row);
                }
            }
        }
    }

    /** out[i][j] −= Σₖ a[i][k]·a[j][k]*, for j in the panel, i from j on, and k below {@code inner}. */
    private static void subtractProducts(ComplexBatch a, int panel, int inner, ComplexBatch out) {
        int last = a.rows() - 1;
        for (int i = panel; i <= last; i += 2) {
            for (int j = panel; j <= i && j < panel + ROWS; j += 2) {
                Kernels.CHOLESKY.subtractTile(a, i, Math.min(i + 1, last), j, Math.min(j + 1, last), inner, out);
            }
        }
    }

    private void pivot(ComplexBatch l, int row) {
        Arrays.fill(rowEnergy, 0);
        Kernels.MATRIX.addPower(l, l.offset(0, row), LANES, row, rowEnergy, 0);
        int at = l.offset(0, row, row);
        for (int lane = 0; lane < LANES; lane++) {
            float own = diagonal[row * LANES + lane];
            float least = own * MatrixKernels.PIVOT_SHARE + MatrixKernels.PIVOT_FLOOR;
            l.re()[at + lane] = (float) (1 / Math.sqrt(Math.max(own - rowEnergy[lane], least)));
        }
    }
}
