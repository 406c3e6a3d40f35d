package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;

/**
 * Cubic work on matrices that outgrow the cache: a batch of 400×400 takes 20 MB. A panel of a few rows stays in the
 * cache while every later row passes it once.
 */
public final class Panels {
    private static final int ROWS = 8;

    private final float[] rowEnergy = new float[LANES];

    /** G = A·Aᴴ, for batches of one matrix. Only the lower triangle is written. */
    public static void rowGram(ComplexBatch a, ComplexBatch g) {
        if (g.rows() != a.rows() || g.columns() != a.rows()) {
            throw new IllegalArgumentException("The products of the rows of " + a + " do not fit " + g);
        }
        for (int panel = 0; panel < a.rows(); panel += ROWS) {
            for (int row = panel; row < a.rows(); row++) {
                products(a, row, panel, Math.min(ROWS, row + 1 - panel), a.columns(), g, false);
            }
        }
    }

    /** Does what {@link Cholesky#factor} does without a loading, so that {@link Cholesky#solve} may follow. */
    public void factor(Cholesky cholesky) {
        ComplexBatch l = cholesky.matrix();
        int rowStep = l.columns() * LANES;
        for (int panel = 0; panel < l.rows(); panel += ROWS) {
            int corner = l.offset(0, panel, panel);
            for (int row = panel; row < l.rows(); row++) {
                int count = Math.min(ROWS, row - panel);
                products(l, row, panel, count, panel, l, true);
                Kernels.MATRIX.substitute(l, corner, rowStep, LANES, -1, l, l.offset(0, row, panel), LANES, count);
                if (count < ROWS) {
                    pivot(l, row);
                }
            }
        }
    }

    /** out[row][panel + j] = Σₖ a[row][k]·a[panel + j][k]*, for j below {@code count} and k below {@code inner}. */
    private static void products(
            ComplexBatch a, int row, int panel, int count, int inner, ComplexBatch out, boolean subtract) {
        Kernels.MATRIX.product(
                a,
                a.offset(0, panel),
                a.columns() * LANES,
                LANES,
                -1,
                a,
                a.offset(0, row),
                LANES,
                out,
                out.offset(0, row, panel),
                LANES,
                count,
                inner,
                subtract ? -1 : 1,
                subtract);
    }

    private void pivot(ComplexBatch l, int row) {
        Arrays.fill(rowEnergy, 0);
        Kernels.MATRIX.addPower(l, l.offset(0, row), LANES, row, rowEnergy, 0);
        int at = l.offset(0, row, row);
        for (int lane = 0; lane < LANES; lane++) {
            float diagonal = l.re()[at + lane];
            float least = diagonal * MatrixKernels.PIVOT_SHARE + MatrixKernels.PIVOT_FLOOR;
            l.re()[at + lane] = (float) (1 / Math.sqrt(Math.max(diagonal - rowEnergy[lane], least)));
        }
    }
}
