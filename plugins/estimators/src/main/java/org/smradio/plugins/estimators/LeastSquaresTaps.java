package org.smradio.plugins.estimators;

import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.dsp.Rows;

/** Least-squares taps from any tones; the minimum-norm solution where they leave part of the band out. */
final class LeastSquaresTaps implements ChannelFit {
    /** The diagonal loading, relative to a tap's energy over the tones. It bounds the noise enhancement. */
    private static final double LOADING = 1e-4;

    private final Projection projection;
    private final ComplexTable solution;

    LeastSquaresTaps(EstimatorContext context, TapWindow window) {
        Subspace subspace = window.subspace();
        projection = new Projection(subspace, 0, context.antennas());
        solution = invert(subspace.paths(), LOADING * subspace.tones());
    }

    /** Aᴴ·(A·Aᴴ + loading·I)⁻¹. */
    private static ComplexTable invert(ComplexTable table, double loading) {
        ZMatrixRMaj a = new ZMatrixRMaj(table.rows(), table.columns());
        ZMatrixRMaj gram = CommonOps_ZDRM.identity(table.rows());
        CommonOps_ZDRM.scale(loading, 0, gram);
        for (int row = 0; row < table.rows(); row++) {
            for (int column = 0; column < table.columns(); column++) {
                a.set(row, column, table.re(row, column), table.im(row, column));
            }
        }
        CommonOps_ZDRM.multAdd(a, CommonOps_ZDRM.transposeConjugate(a, null), gram);
        ZMatrixRMaj adjoint = new ZMatrixRMaj(table.rows(), table.columns());
        CommonOps_ZDRM.solve(gram, a, adjoint);
        return new ComplexTable(
                table.columns(),
                table.rows(),
                (tap, row) -> new Complex(adjoint.getReal(row, tap), -adjoint.getImag(row, tap)));
    }

    @Override
    public void analyse(ComplexBatch mean, NoiseEstimator noise) {
        projection.analyse(mean, noise);
    }

    @Override
    public void writeChannel(ComplexBatch mean, float[] deviations, ComplexBatch taps) {
        Rows.combine(solution, projection.coordinates(), taps);
    }

    @Override
    public float errorShare(int lane) {
        return projection.share();
    }
}
