package org.smradio.dsp.detection;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Optional;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.CellView;
import org.smradio.api.view.CirculantView;
import org.smradio.api.view.Observation;
import org.smradio.dsp.Cholesky;
import org.smradio.dsp.Demapper;
import org.smradio.dsp.DenseForm;
import org.smradio.dsp.Dft;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;

/**
 * Solves for {@link MmsePic} on each subcarrier, between two DFTs on a DFT-spread waveform. Any other view is treated as one
 * dense matrix.
 */
public final class CellPicSolver implements MmsePic.Solver {
    private static final float[] NO_LOADING = new float[LANES];

    private final int tx;
    private final int usesPerCell;
    private final boolean spread;
    private final Optional<DenseForm> dense;
    private final GaussianPriors gaussians;
    private final Cholesky cholesky;
    private final ComplexBatch inverseFactor;
    private final ComplexBatch matched;
    private final ComplexBatch solutions;
    private final Dft forward;
    private final Dft inverse;

    /** The diagonal block of A⁻¹ for each slot of a cell, or their means over the cells where the uses are spread. */
    private final ComplexBatch blocks;

    /** Creates a solver for a link whose observation is a {@link org.smradio.api.view.LinearView}. */
    public CellPicSolver(Link link) {
        tx = link.alphabet().antennas();
        spread = link.observation() instanceof CirculantView;
        dense = link.observation() instanceof CellView ? Optional.empty() : Optional.of(new DenseForm(link));
        usesPerCell = dense.isPresent() ? link.uses() : 1;
        gaussians = new GaussianPriors(link, spread ? link.uses() : 1, link.rank() < tx);
        int size = usesPerCell * tx;
        cholesky = new Cholesky(size);
        inverseFactor = cholesky.matrix().newLike();
        matched = new ComplexBatch(1, size);
        solutions = new ComplexBatch(link.uses() / usesPerCell, size);
        forward = Dft.forward(solutions);
        inverse = Dft.inverse(solutions);
        int width = link.alphabet().width();
        blocks = new ComplexBatch(size / width, width, width);
    }

    @Override
    public GaussianPriors solve(Observation observation, LlrBatch priors, Demapper demapper) {
        if (observation instanceof CellView view) {
            solve(view.channel(), view.received(), view.noiseVariance(), priors, demapper);
        } else {
            DenseForm form = dense.orElseThrow();
            form.load(observation);
            solve(form.channel(), form.received(), observation.noiseVariance(), priors, demapper);
        }
        return gaussians;
    }

    private void solve(
            ComplexBatch channel, ComplexBatch received, float[] noiseVariance, LlrBatch priors, Demapper demapper) {
        gaussians.load(priors, noiseVariance, channel, channel.count() * channel.columns());
        solutions.copyFrom(gaussians.weightedMeans());
        if (spread) {
            forward.apply(solutions, solutions);
        }
        int shared = spread ? channel.count() : 1;
        for (int first = 0; first < channel.count(); first += shared) {
            blocks.clear();
            for (int cell = first; cell < first + shared; cell++) {
                solveCell(channel, received, cell);
                Matrices.addInverseBlocks(inverseFactor, 1f / shared, blocks);
            }
            if (spread) {
                inverse.apply(solutions, solutions);
            }
            for (int block = 0; block < blocks.count(); block++) {
                demapper.load(blocks, blocks.offset(block), solutions, first * blocks.count() + block, shared);
            }
        }
    }

    private void solveCell(ComplexBatch channel, ComplexBatch received, int cell) {
        Matrices.gram(channel, cell, cholesky.matrix(), 0);
        for (int use = 0; use < usesPerCell; use++) {
            gaussians.addPrecisions(cell + use, cholesky.matrix(), 0, use * tx);
        }
        cholesky.factor(NO_LOADING);
        Matrices.multiplyAdjoint(channel, cell, received, cell, matched, 0);
        Rows.addScaled(matched, 0, 1, 0, solutions, solutions.offset(cell), matched.stride());
        cholesky.solve(solutions, cell);
        cholesky.invertFactor(inverseFactor);
    }
}
