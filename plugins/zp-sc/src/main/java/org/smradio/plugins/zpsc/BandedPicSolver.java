package org.smradio.plugins.zpsc;

import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.BandedView;
import org.smradio.api.view.Observation;
import org.smradio.dsp.BandedEqualizer;
import org.smradio.dsp.Demapper;
import org.smradio.dsp.Rows;
import org.smradio.dsp.detection.GaussianPriors;
import org.smradio.dsp.detection.MmsePic;
import org.smradio.dsp.linalg.BandedCholesky;
import org.smradio.dsp.linalg.BandedGram;

/** Solves for {@link MmsePic} on zero-padded frames, at a cost that is linear in the uses. */
final class BandedPicSolver implements MmsePic.Solver {
    private final Alphabet alphabet;
    private final GaussianPriors gaussians;
    private final BandedGram gram;
    private final BandedCholesky cholesky;
    private final ComplexBatch ownBlocks;
    private final ComplexBatch inverse;
    private final ComplexBatch estimates;

    BandedPicSolver(Link link) {
        BandedView shape = (BandedView) link.observation();
        alphabet = link.alphabet();
        int tx = alphabet.antennas();
        gaussians = new GaussianPriors(link, 1, BandedEqualizer.isSingular(link));
        gram = new BandedGram(shape, link.taps());
        cholesky = new BandedCholesky(gram);
        ownBlocks = new ComplexBatch(shape.usesPerFrame(), tx, tx);
        inverse = new ComplexBatch(1, tx, tx);
        estimates = new ComplexBatch(link.uses(), tx);
    }

    @Override
    public GaussianPriors solve(Observation observation, LlrBatch priors, Demapper demapper) {
        BandedView view = (BandedView) observation;
        gaussians.load(priors, view.noiseVariance(), view.channel(), view.frames() * alphabet.antennas());
        for (int frame = 0; frame < view.frames(); frame++) {
            int first = frame * view.usesPerFrame();
            factor(view, frame, first);
            for (int use = view.usesPerFrame() - 1; use >= 0; use--) {
                cholesky.solve(use);
                estimates.copyFrom(cholesky.whitened(), use, first + use, 1);
                cholesky.inverseBlock(use, inverse);
                for (int stream = 0; stream < alphabet.streams(); stream++) {
                    int corner = inverse.offset(0, stream * alphabet.width(), stream * alphabet.width());
                    demapper.load(inverse, corner, estimates, (first + use) * alphabet.streams() + stream, 1);
                }
            }
        }
        return gaussians;
    }

    private void factor(BandedView view, int frame, int first) {
        gram.load(view, frame);
        for (int use = 0; use < view.usesPerFrame(); use++) {
            ownBlocks.copyFrom(gram.blocks(), 0, use, 1);
            gaussians.addPrecisions(first + use, ownBlocks, use, 0);
        }
        ComplexBatch means = gaussians.weightedMeans();
        ComplexBatch matched = gram.matched();
        Rows.addScaled(means, means.offset(first), 1, 0, matched, 0, matched.re().length);
        cholesky.factor(ownBlocks, matched);
    }
}
