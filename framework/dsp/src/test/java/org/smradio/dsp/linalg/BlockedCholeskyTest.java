package org.smradio.dsp.linalg;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Random;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.Cholesky;
import org.smradio.dsp.EjmlReceiver;
import org.smradio.dsp.Fixtures;

@Tag("kernels")
class BlockedCholeskyTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 7, 8, 9, 19})
    void gramFactorAndSolveEqualEjml(int size) {
        Random random = new Random(size);
        ComplexBatch a = Fixtures.random(random, 1, size, 2 * size + 3);
        ComplexBatch b = Fixtures.random(random, 1, size, 1);
        ComplexBatch x = b.newLike();
        x.copyFrom(b);
        a.set(0, Double.NaN, 0);
        Cholesky cholesky = new Cholesky(size);

        BlockedCholesky.rowGram(a, cholesky.matrix());
        new BlockedCholesky(cholesky).factor();
        cholesky.solve(x, 0);

        // Lane 0 holds the NaN.
        for (int lane = 1; lane < LANES; lane++) {
            ZMatrixRMaj inverse = Fixtures.loadedInverse(Fixtures.adjoint(EjmlReceiver.matrix(a, 0, lane)), 0);
            Fixtures.assertClose(x, 0, lane, Fixtures.product(inverse, EjmlReceiver.matrix(b, 0, lane)), 1e-5);
        }
    }
}
