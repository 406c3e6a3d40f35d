package org.smradio.plugins.prppsm;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.dsp.Cholesky;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;
import org.smradio.dsp.linalg.BlockedCholesky;

/**
 * Finds the cavities of a group's points x and samples u under u = P·x. With sites of one variance c for x, and of the
 * variances T for u, the mismatch of their means has the covariance S = c·P·Pᴴ + T, which is only p×p.
 */
final class SpreadingConstraint {
    private final PhaseMatrix phases;

    /** The lower triangle of P·Pᴴ. */
    private final ComplexTable gram;

    private final Cholesky cholesky;
    private final BlockedCholesky panels;
    private final ComplexBatch inverseFactor;
    private final ComplexBatch variance = new ComplexBatch(1, 1);

    /** One value for each column of P, and for each row. */
    private final ComplexBatch byColumn;

    private final ComplexBatch byRow;
    private final ComplexBatch mismatch;

    /** The diagonal of S⁻¹, and the mean diagonal entry of Pᴴ·S⁻¹·P. */
    private final float[] sampleCurvatures;

    private final double[] pointCurvatures = new double[LANES];

    SpreadingConstraint(PhaseMatrix phases) {
        this.phases = phases;
        int size = phases.size();
        gram = phases.rowGram();
        cholesky = new Cholesky(size);
        panels = new BlockedCholesky(cholesky);
        inverseFactor = cholesky.matrix().newLike();
        byColumn = new ComplexBatch(phases.entries().columns(), 1);
        byRow = new ComplexBatch(size, 1);
        mismatch = new ComplexBatch(1, size);
        sampleCurvatures = new float[size * LANES];
    }

    void findCavities(ScalarSites points, ScalarSites samples) {
        factor(points.variances, samples.variances);
        Rows.combine(phases.entries(), points.means, byRow);
        mismatch.copyFrom(samples.means);
        Rows.addScaled(byRow, 0, -1, 0, mismatch, 0, mismatch.stride());
        cholesky.solve(mismatch, 0);
        byRow.copyFrom(mismatch);
        Rows.combine(phases.adjoint(), byRow, byColumn);
        findCurvatures(samples.variances);
        for (int at = 0; at < sampleCurvatures.length; at++) {
            samples.setCavity(at, sampleCurvatures[at], -mismatch.re()[at], -mismatch.im()[at]);
        }
        for (int at = 0; at < byColumn.re().length; at++) {
            points.setCavity(at, pointCurvatures[at % LANES], byColumn.re()[at], byColumn.im()[at]);
        }
    }

    private void factor(float[] pointVariances, float[] sampleVariances) {
        System.arraycopy(pointVariances, 0, variance.re(), 0, LANES);
        ComplexBatch covariance = cholesky.matrix();
        for (int row = 0; row < gram.rows(); row++) {
            for (int column = 0; column <= row; column++) {
                int to = covariance.offset(0, row, column);
                Rows.scale(variance, 0, gram.re(row, column), gram.im(row, column), covariance, to, LANES);
            }
            for (int lane = 0; lane < LANES; lane++) {
                covariance.re()[covariance.offset(0, row, row) + lane] += sampleVariances[row * LANES + lane];
            }
        }
        panels.factor();
    }

    /** c·tr(S⁻¹·P·Pᴴ) is tr(I − S⁻¹·T). */
    private void findCurvatures(float[] sampleVariances) {
        cholesky.invertFactor(inverseFactor);
        Matrices.columnEnergies(inverseFactor, 0, sampleCurvatures, 0);
        for (int lane = 0; lane < LANES; lane++) {
            double trace = 0;
            for (int at = lane; at < sampleCurvatures.length; at += LANES) {
                trace += 1 - (double) sampleVariances[at] * sampleCurvatures[at];
            }
            pointCurvatures[lane] = Math.max(trace, 0) / (variance.re()[lane] * byColumn.count());
        }
    }
}
