package org.smradio.plugins.zpsc;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Link;
import org.smradio.dsp.Cholesky;
import org.smradio.dsp.Rows;
import org.smradio.dsp.linalg.BandedCholesky;
import org.smradio.dsp.linalg.BandedGram;
import org.smradio.dsp.linalg.BlockedCholesky;

/**
 * PIC-R-SIC, Algorithm 1. A use's rows of the Cholesky factor Lᴴ are free of all earlier uses, which is the projection
 * (20); the later uses are decided, and subtracted.
 */
final class SuccessiveSubsystems extends Subsystems {
    /** What the later uses put into a subsystem, {@code [1][tx][later use·tx + antenna]}. */
    private final ComplexBatch leaks;

    private final float[] deviations;
    private final Cholesky covariance;
    private final float[] ones = new float[LANES];

    /** Whether the channel still has the zeros that {@link BandedCholesky#ownBlock} relies on. */
    private boolean triangular = true;

    SuccessiveSubsystems(Link link, int frame) {
        super(link, frame);
        int tx = link.antennas().tx();
        leaks = new ComplexBatch(1, tx, (BandedGram.lags(BandLimits.frames(link), link.taps()) - 1) * tx);
        deviations = new float[leaks.columns() * LANES];
        covariance = new Cholesky(tx);
        Arrays.fill(ones, 1);
    }

    @Override
    void isolate(int use, ComplexBatch decided) {
        band.cancelLater(use, decided, first);
        if (!triangular) {
            channel.clear();
            triangular = true;
        }
        band.ownBlock(use, channel);
        received.copyFrom(band.whitened(), use, first + use, 1);
    }

    @Override
    void whitenResidualInterference(int use, float[] variances, float[] noiseVariance) {
        int later = received.offset(use + 1);
        int known = Math.min(deviations.length, band.whitened().re().length - later);
        if (known == 0) {
            return;
        }
        int from = received.offset(first) + later;
        for (int i = 0; i < known; i++) {
            deviations[i] = (float) Math.sqrt(variances[from + i] / noiseVariance[i & (LANES - 1)]);
        }
        band.laterBlocks(use, leaks);
        for (int row = 0; row < leaks.rows(); row++) {
            for (int column = 0; column < known; column += LANES) {
                Rows.scaleLanes(leaks, leaks.offset(0, row) + column, LANES, deviations, column);
            }
        }
        BlockedCholesky.rowGram(leaks, covariance.matrix());
        covariance.factor(ones);
        covariance.whiten(channel, 0);
        triangular = false;
        covariance.whiten(received, first + use);
    }

    @Override
    boolean needsDecisions() {
        return true;
    }
}
