package org.smradio.plugins.receivers.ep;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.Optional;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.CellView;
import org.smradio.api.view.CirculantView;
import org.smradio.api.view.Observation;
import org.smradio.dsp.Cholesky;
import org.smradio.dsp.DenseForm;
import org.smradio.dsp.Dft;
import org.smradio.dsp.Matrices;

/**
 * The Gaussian stage for each resource element (cell), between two DFTs where the uses are spread. A view without cells
 * is one dense cell.
 */
final class CellStage implements GaussianStage {
    private static final float[] NO_LOADING = new float[LANES];

    private final Optional<DenseForm> dense;
    private final boolean spread;
    private final Dft forward;
    private final Dft inverse;

    /** HᴴH, Hᴴy, m and the posterior's step, for each cell. */
    private final ComplexBatch grams;

    private final ComplexBatch matched;
    private final ComplexBatch cellMeans;
    private final ComplexBatch cellSteps;

    /** Where the uses are spread: HᴴH between uses, for each distance. */
    private final ComplexBatch lags;

    private final Dft toLags;

    private final Cholesky cholesky;
    private final ComplexBatch inverseFactor;
    private final ComplexBatch cellBlocks;

    CellStage(Link link, Slots slots) {
        dense = link.observation() instanceof CellView ? Optional.empty() : Optional.of(new DenseForm(link));
        spread = link.observation() instanceof CirculantView;
        int cells = dense.isPresent() ? 1 : link.uses();
        int size = link.uses() / cells * slots.antennas();
        grams = new ComplexBatch(cells, size, size);
        matched = new ComplexBatch(cells, size);
        cellMeans = matched.newLike();
        cellSteps = matched.newLike();
        forward = Dft.forward(matched);
        inverse = Dft.inverse(matched);
        lags = new ComplexBatch(spread ? cells : 1, spread ? size : 1, spread ? size : 1);
        toLags = Dft.inverse(lags);
        cholesky = new Cholesky(size);
        inverseFactor = cholesky.matrix().newLike();
        cellBlocks = slots.newMatrices(size / slots.width());
    }

    @Override
    public void load(Observation observation, float[] gains) {
        if (observation instanceof CellView view) {
            load(view.channel(), view.received(), gains);
        } else {
            DenseForm form = dense.orElseThrow();
            form.load(observation);
            load(form.channel(), form.received(), gains);
        }
    }

    private void load(ComplexBatch channel, ComplexBatch received, float[] gains) {
        Arrays.fill(gains, 0);
        for (int cell = 0; cell < grams.count(); cell++) {
            Matrices.gram(channel, cell, grams, cell);
            Matrices.mirror(grams, cell);
            Matrices.multiplyAdjoint(channel, cell, received, cell, matched, cell);
            GaussianStage.addMeanDiagonal(grams, cell, 1f / grams.count(), gains);
        }
    }

    @Override
    public void solve(ComplexBatch means, ComplexBatch loadings, ComplexBatch steps, ComplexBatch blocks) {
        cellSteps.copyFrom(matched);
        if (spread) {
            forward.apply(means, cellMeans);
            blocks.clear();
            for (int cell = 0; cell < grams.count(); cell++) {
                solveCell(cell, loadings, 0);
                Matrices.addInverseBlocks(inverseFactor, 1f / grams.count(), blocks);
            }
            inverse.apply(cellSteps, steps);
            return;
        }
        cellMeans.copyFrom(means);
        for (int cell = 0, first = 0; cell < grams.count(); cell++, first += cellBlocks.count()) {
            solveCell(cell, loadings, first);
            cellBlocks.clear();
            Matrices.addInverseBlocks(inverseFactor, 1, cellBlocks);
            blocks.copyFrom(cellBlocks, 0, first, cellBlocks.count());
        }
        steps.copyFrom(cellSteps);
    }

    @Override
    public void addTo(InterfererCount interferers) {
        if (spread) {
            toLags.apply(grams, lags);
        }
        for (int cell = 0; cell < grams.count(); cell++) {
            if (spread && cell > 0) {
                interferers.addLag(lags, cell, 1);
            } else {
                interferers.addOwn(spread ? lags : grams, cell);
            }
        }
    }

    private void solveCell(int cell, ComplexBatch loadings, int firstGroup) {
        cholesky.matrix().copyFrom(grams, cell, 0, 1);
        GaussianStage.addLoadings(loadings, firstGroup, cellBlocks.count(), cholesky.matrix(), 0);
        cholesky.factor(NO_LOADING);
        Matrices.multiplyAdd(grams, cell, cellMeans, cell, -1, cellSteps, cell);
        cholesky.solve(cellSteps, cell);
        cholesky.invertFactor(inverseFactor);
    }
}
