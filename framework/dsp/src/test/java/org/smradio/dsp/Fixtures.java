package org.smradio.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.NormOps_ZDRM;
import org.smradio.api.signal.ComplexBatch;

/** Random batches, and their comparison with EJML's matrices. */
public final class Fixtures {
    private Fixtures() {}

    public static ComplexBatch random(Random random, int count, int rows, int columns) {
        ComplexBatch batch = new ComplexBatch(count, rows, columns);
        for (int i = 0; i < batch.re().length; i++) {
            batch.set(i, random.nextGaussian(), random.nextGaussian());
        }
        return batch;
    }

    public static ZMatrixRMaj product(ZMatrixRMaj a, ZMatrixRMaj b) {
        ZMatrixRMaj c = new ZMatrixRMaj(a.numRows, b.numCols);
        CommonOps_ZDRM.mult(a, b, c);
        return c;
    }

    public static ZMatrixRMaj adjoint(ZMatrixRMaj a) {
        return CommonOps_ZDRM.transposeConjugate(a, null);
    }

    /** (AᴴA + loading·I)⁻¹. */
    public static ZMatrixRMaj loadedInverse(ZMatrixRMaj a, double loading) {
        ZMatrixRMaj gram = product(adjoint(a), a);
        for (int i = 0; i < gram.numRows; i++) {
            gram.set(i, i, gram.getReal(i, i) + loading, 0);
        }
        CommonOps_ZDRM.invert(gram);
        return gram;
    }

    /** The tolerance is relative to the whole matrix, and leaves single precision room for short sums. */
    public static void assertClose(ComplexBatch actual, int index, int lane, ZMatrixRMaj expected, double tolerance) {
        ZMatrixRMaj difference = EjmlReceiver.matrix(actual, index, lane);
        CommonOps_ZDRM.subtract(difference, expected, difference);
        assertThat(NormOps_ZDRM.normF(difference)).isLessThan(tolerance * (1 + NormOps_ZDRM.normF(expected)));
    }
}
