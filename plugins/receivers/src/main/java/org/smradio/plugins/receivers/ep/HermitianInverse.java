package org.smradio.plugins.receivers.ep;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.Cholesky;
import org.smradio.dsp.Matrices;

/** Inverts a small Hermitian matrix in each lane. */
final class HermitianInverse {
    /** A pivot below this share of its diagonal entry is rounding noise. */
    private static final float MIN_PIVOT_SHARE = 1e-4f;

    private static final float[] NO_LOADING = new float[LANES];

    private final Cholesky cholesky;
    private final ComplexBatch inverseFactor;

    HermitianInverse(int size) {
        cholesky = new Cholesky(size);
        inverseFactor = cholesky.matrix().newLike();
    }

    /** Reads the lower triangle, and writes the whole inverse, which may take its place. */
    void invert(ComplexBatch in, int index, ComplexBatch out, int outIndex) {
        invert(in, index, NO_LOADING, out, outIndex);
    }

    /** The same for the matrix plus loading·I. */
    void invert(ComplexBatch in, int index, float[] loading, ComplexBatch out, int outIndex) {
        cholesky.matrix().copyFrom(in, index, 0, 1);
        cholesky.factor(loading);
        cholesky.invertFactor(inverseFactor);
        Matrices.gram(inverseFactor, 0, out, outIndex);
        Matrices.mirror(out, outIndex);
    }

    /** Finds the lanes in which a matrix plus loading·I is safely positive definite. */
    void testDefinite(ComplexBatch matrix, float[] loading, boolean[] definite) {
        cholesky.matrix().copyFrom(matrix);
        cholesky.factor(loading);
        Arrays.fill(definite, true);
        float[] reciprocals = cholesky.matrix().re();
        for (int at = 0; at < matrix.stride(); at += (matrix.rows() + 1) * LANES) {
            for (int lane = 0; lane < LANES; lane++) {
                float ratio =
                        (matrix.re()[at + lane] + loading[lane]) * reciprocals[at + lane] * reciprocals[at + lane];
                definite[lane] &= ratio > 0 && ratio < 1 / MIN_PIVOT_SHARE;
            }
        }
    }
}
