package org.smradio.plugins.zpsc;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Link;
import org.smradio.dsp.Cholesky;
import org.smradio.dsp.Matrices;

/**
 * PIC-R, (15) to (17). Projecting all other uses away leaves the ZF estimate of this one, and GᴴPG is the inverse of
 * that estimate's covariance R·Rᴴ. So R⁻¹ is the subsystem's matrix, and whitens the estimate.
 */
final class ProjectedSubsystems extends Subsystems {
    private final Cholesky covariance;
    private final float[] noLoading = new float[LANES];

    ProjectedSubsystems(Link link, int frame) {
        super(link, frame);
        covariance = new Cholesky(link.antennas().tx());
    }

    @Override
    void isolate(int use, ComplexBatch decided) {
        band.solve(use);
        band.inverseBlock(use, covariance.matrix());
        covariance.factor(noLoading);
        covariance.invertFactor(channel);
        Matrices.multiply(channel, 0, band.whitened(), use, received, first + use);
    }

    @Override
    boolean needsDecisions() {
        return false;
    }
}
