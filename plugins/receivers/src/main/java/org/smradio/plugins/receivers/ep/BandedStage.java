package org.smradio.plugins.receivers.ep;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.BandedView;
import org.smradio.api.view.Observation;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;
import org.smradio.dsp.linalg.BandedCholesky;
import org.smradio.dsp.linalg.BandedGram;

/** The Gaussian stage for zero-padded frames, at a cost that is linear in the uses. */
final class BandedStage implements GaussianStage {
    private final Slots slots;

    /** One for each frame. */
    private final BandedGram[] grams;

    private final BandedCholesky[] choleskys;

    private final ComplexBatch ownBlocks;
    private final ComplexBatch residual;
    private final ComplexBatch inverse;

    BandedStage(Link link, Slots slots) {
        this.slots = slots;
        BandedView shape = (BandedView) link.observation();
        grams = new BandedGram[shape.frames()];
        Arrays.setAll(grams, frame -> new BandedGram(shape, link.taps()));
        choleskys = Arrays.stream(grams).map(BandedCholesky::new).toArray(BandedCholesky[]::new);
        ownBlocks = new ComplexBatch(shape.usesPerFrame(), slots.antennas(), slots.antennas());
        residual = new ComplexBatch(shape.usesPerFrame(), slots.antennas());
        inverse = new ComplexBatch(1, slots.antennas(), slots.antennas());
    }

    @Override
    public void load(Observation observation, float[] gains) {
        Arrays.fill(gains, 0);
        for (int frame = 0; frame < grams.length; frame++) {
            grams[frame].load((BandedView) observation, frame);
            Matrices.mirror(grams[frame].blocks(), 0);
            GaussianStage.addMeanDiagonal(grams[frame].blocks(), 0, 1f / grams.length, gains);
        }
    }

    @Override
    public void solve(ComplexBatch means, ComplexBatch loadings, ComplexBatch steps, ComplexBatch blocks) {
        int uses = residual.count();
        for (int frame = 0, first = 0; frame < grams.length; frame++, first += uses) {
            residual.copyFrom(grams[frame].matched());
            for (int use = 0; use < uses; use++) {
                ownBlocks.copyFrom(grams[frame].blocks(), 0, use, 1);
                GaussianStage.addLoadings(loadings, (first + use) * slots.streams(), slots.streams(), ownBlocks, use);
                cancel(grams[frame].blocks(), means, first, use);
            }
            BandedCholesky cholesky = choleskys[frame];
            cholesky.factor(ownBlocks, residual);
            for (int use = uses - 1; use >= 0; use--) {
                cholesky.solve(use);
                cholesky.inverseBlock(use, inverse);
                copyBlocks(blocks, (first + use) * slots.streams());
            }
            steps.copyFrom(cholesky.whitened(), 0, first, uses);
        }
    }

    @Override
    public void addTo(InterfererCount interferers) {
        for (BandedGram gram : grams) {
            interferers.addOwn(gram.blocks(), 0);
            for (int lag = 1; lag < gram.blocks().count(); lag++) {
                interferers.addLag(gram.blocks(), lag, 2 - 2.0 * lag / residual.count());
            }
        }
    }

    /** Takes HᴴH·m out of one use's Hᴴy. */
    private void cancel(ComplexBatch lags, ComplexBatch means, int first, int use) {
        int tx = slots.antennas();
        for (int lag = 0; lag < lags.count(); lag++) {
            if (lag <= use) {
                Matrices.multiplyAdd(lags, lag, means, first + use - lag, -1, residual, use);
            }
            if (lag > 0 && use + lag < residual.count()) {
                int at = lags.offset(lag);
                int from = means.offset(first + use + lag);
                int to = residual.offset(use);
                Matrices.multiplyStrided(
                        lags, at, LANES, tx * LANES, -1, means, from, LANES, residual, to, LANES, tx, tx, -1, true);
            }
        }
    }

    private void copyBlocks(ComplexBatch blocks, int firstGroup) {
        int width = slots.width();
        for (int row = 0; row < slots.antennas(); row++) {
            int from = inverse.offset(0, row, row - row % width);
            Rows.scale(inverse, from, 1, 0, blocks, blocks.offset(firstGroup, row), width * LANES);
        }
    }
}
