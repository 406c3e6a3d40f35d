package org.smradio.plugins.zpsc;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.BandedView;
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

    private final BandedGram gram;
    private final int frame;

    Subsystems(Link link, int frame) {
        BandedView shape = BandLimits.frames(link);
        int tx = link.antennas().tx();
        this.frame = frame;
        first = frame * shape.usesPerFrame();
        gram = new BandedGram(shape, link.taps());
        band = new BandedCholesky(gram);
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

    abstract boolean needsDecisions();
}
