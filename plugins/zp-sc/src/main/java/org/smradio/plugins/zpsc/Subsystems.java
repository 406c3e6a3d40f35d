package org.smradio.plugins.zpsc;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.BandedView;
import org.smradio.dsp.Cholesky;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;
import org.smradio.dsp.linalg.BandedCholesky;
import org.smradio.dsp.linalg.BandedGram;

/**
 * Turns one frame into a flat subsystem y = A·x + n for each use, with white noise: (16). A is tx × tx, and AᴴA is
 * the paper's GᴴPG, so every candidate costs what it does in (17), less a constant.
 */
abstract class Subsystems {
    private static final float[] NO_LOADING = new float[LANES];

    final BandedCholesky band;

    /** The index in the lane of the frame's use 0. */
    final int first;

    /** A, {@code [1][tx][tx]}, of the use last isolated. */
    final ComplexBatch channel;

    /** y, {@code [use of the lane][tx]}. */
    final ComplexBatch received;

    /** Whether later uses are cancelled, and not projected away. */
    final boolean needsDecisions;

    final Cholesky covariance;
    private final BandedGram gram;
    private final int frame;

    Subsystems(Link link, int frame, boolean needsDecisions) {
        this.needsDecisions = needsDecisions;
        BandedView shape = BandLimits.frames(link);
        int tx = link.antennas().tx();
        this.frame = frame;
        first = frame * shape.usesPerFrame();
        gram = new BandedGram(shape, link.taps());
        band = new BandedCholesky(gram);
        covariance = new Cholesky(tx);
        channel = new ComplexBatch(1, tx, tx);
        received = new ComplexBatch(link.uses(), tx);
    }

    final void load(BandedView view) {
        gram.load(view, frame);
        band.factor(NO_LOADING);
    }

    /**
     * Writes one use's subsystem. Call it for each use of the frame, from the last to the first.
     *
     * @param decided {@code [use of the lane][tx]}: the later uses' vectors, if {@link #needsDecisions}
     */
    abstract void isolate(int use, ComplexBatch decided);

    /**
     * After {@link #isolate} with the later uses' means: whitens the noise plus the residual interference of those
     * uses.
     *
     * @param variances {@code [use of the lane][tx][lane]}
     */
    void whitenResidualInterference(int use, float[] variances, float[] noiseVariance) {}

    /** After {@link #whitenResidualInterference}: how many later uses were cancelled from this one. */
    int cancelledUses(int use) {
        return 0;
    }

    /**
     * The energy that an error of unit energy in each cancelled use would put into the subsystem's rows, {@code [later use·tx +
     * antenna][lane]}, from the next use on.
     */
    float[] leakEnergies() {
        return new float[0];
    }

    /**
     * PIC-R, (15) to (17). Projecting all other uses away leaves the ZF estimate of this one, and GᴴPG is the inverse of
     * that estimate's covariance R·Rᴴ. So R⁻¹ is the subsystem's matrix, and whitens the estimate.
     */
    static final class Projected extends Subsystems {

        Projected(Link link, int frame) {
            super(link, frame, false);
        }

        @Override
        void isolate(int use, ComplexBatch decided) {
            band.solve(use);
            band.inverseBlock(use, covariance.matrix());
            covariance.factor(NO_LOADING);
            covariance.invertFactor(channel);
            Matrices.multiply(channel, 0, band.whitened(), use, received, first + use);
        }
    }

    /**
     * PIC-R-SIC, Algorithm 1. A use's rows of the Cholesky factor Lᴴ are free of all earlier uses, which is the projection
     * (20); the later uses are decided, and subtracted.
     */
    static final class Successive extends Subsystems {
        /** What the later uses put into a subsystem, {@code [1][tx][later use·tx + antenna]}. */
        private final ComplexBatch leaks;

        private final float[] leakEnergies;
        private final float[] precisions = new float[LANES];
        private final float[] ones = new float[LANES];

        /** Whether the channel still has the zeros that {@link BandedCholesky#ownBlock} relies on. */
        private boolean triangular = true;

        Successive(Link link, int frame) {
            super(link, frame, true);
            int tx = link.antennas().tx();
            leaks = new ComplexBatch(1, tx, (BandedGram.lags(BandLimits.frames(link), link.taps()) - 1) * tx);
            leakEnergies = new float[leaks.columns() * LANES];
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
            int later = cancelledUses(use) * leaks.rows();
            if (later == 0) {
                return;
            }
            for (int lane = 0; lane < LANES; lane++) {
                precisions[lane] = 1 / noiseVariance[lane];
            }
            band.laterBlocks(use, leaks);
            Matrices.columnEnergies(leaks, 0, leakEnergies, 0);
            Matrices.covariance(leaks, variances, received.offset(first + use + 1), later, covariance.matrix());
            Rows.scaleLanes(covariance.matrix(), 0, covariance.matrix().stride(), precisions, 0);
            covariance.factor(ones);
            covariance.whiten(channel, 0);
            triangular = false;
            covariance.whiten(received, first + use);
        }

        @Override
        int cancelledUses(int use) {
            return Math.min(leaks.columns() / leaks.rows(), band.whitened().count() - use - 1);
        }

        @Override
        float[] leakEnergies() {
            return leakEnergies;
        }
    }
}
