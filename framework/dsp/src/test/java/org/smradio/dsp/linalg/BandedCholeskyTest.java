package org.smradio.dsp.linalg;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Random;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.view.BandedView;
import org.smradio.dsp.EjmlReceiver;
import org.smradio.dsp.Fixtures;

@Tag("kernels")
class BandedCholeskyTest {
    @ParameterizedTest
    @CsvSource({"1, 1, 1, 1", "5, 1, 2, 3", "6, 2, 1, 1", "4, 6, 2, 1", "7, 3, 3, 2"})
    void theSolutionAndTheInversesDiagonalBlocksAreEjmls(int uses, int taps, int tx, int rx) {
        Random random = new Random(uses);
        BandedView view = new BandedView(1, uses, Fixtures.random(random, taps, rx, tx), new float[LANES]);
        view.received().copyFrom(Fixtures.random(random, view.samplesPerFrame(), rx, 1));
        ComplexBatch h = new ComplexBatch(1, view.denseRows(), uses * tx);
        ComplexBatch y = new ComplexBatch(1, view.denseRows());
        view.toDense(h, y);
        float[] loading = new float[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            loading[lane] = 0.1f * (lane + 1);
        }

        BandedGram gram = new BandedGram(view, taps);
        BandedCholesky cholesky = new BandedCholesky(gram);
        gram.load(view, 0);
        cholesky.factor(loading);
        ComplexBatch block = new ComplexBatch(1, tx, tx);
        for (int use = uses - 1; use >= 0; use--) {
            cholesky.solve(use);
            cholesky.inverseBlock(use, block);
            for (int lane = 0; lane < LANES; lane++) {
                ZMatrixRMaj dense = EjmlReceiver.matrix(h, 0, lane);
                ZMatrixRMaj inverse = Fixtures.loadedInverse(dense, loading[lane]);
                ZMatrixRMaj solution = Fixtures.product(
                        inverse, Fixtures.product(Fixtures.adjoint(dense), EjmlReceiver.matrix(y, 0, lane)));
                int top = use * tx;
                Fixtures.assertClose(
                        block, 0, lane, CommonOps_ZDRM.extract(inverse, top, top + tx, top, top + tx), 1e-4);
                Fixtures.assertClose(
                        cholesky.whitened(), use, lane, CommonOps_ZDRM.extract(solution, top, top + tx, 0, 1), 1e-4);
            }
        }
    }
}
