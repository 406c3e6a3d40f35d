package org.smradio.plugins.baselines.blockcodes;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.Observation;
import org.smradio.dsp.Cholesky;
import org.smradio.dsp.Demapper;
import org.smradio.dsp.Dft;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;
import org.smradio.dsp.detection.GaussianPriors;
import org.smradio.dsp.detection.MmsePic;

/** Solves for {@link MmsePic} group by group, between two DFTs where the uses are spread. */
final class GroupPicSolver implements MmsePic.Solver {
    private static final float[] NO_LOADING = new float[LANES];

    private final Layout layout;

    /** Consecutive uses that share a variance. */
    private final int shared;

    private final GaussianPriors gaussians;
    private final Cholesky cholesky;
    private final ComplexBatch inverseFactor;
    private final ComplexBatch solution;
    private final ComplexBatch diagonal;
    private final ComplexBatch estimates;
    private final BlockDft spread;
    private final BlockDft despread;

    /** The mean diagonal entry of the inverse, for each run of uses that share a variance. */
    private final ComplexBatch meanDiagonals;

    GroupPicSolver(Link link) {
        layout = ((GroupView) link.observation()).layout();
        shared = layout.spread() ? layout.subcarriers() : 1;
        gaussians = new GaussianPriors(link, shared, false);
        int size = layout.design().size();
        cholesky = new Cholesky(size);
        inverseFactor = cholesky.matrix().newLike();
        solution = new ComplexBatch(1, size);
        diagonal = solution.newLike();
        estimates = new ComplexBatch(layout.cells(), 1);
        spread = new BlockDft(layout, 1, Dft::forward);
        despread = new BlockDft(layout, 1, Dft::inverse);
        meanDiagonals = new ComplexBatch(layout.cells() / shared, 1, 1);
    }

    @Override
    public GaussianPriors solve(Observation observation, LlrBatch priors, Demapper demapper) {
        GroupView view = (GroupView) observation;
        gaussians.load(priors, view.noiseVariance(), view.channel(), layout.cells());
        estimates.copyFrom(gaussians.weightedMeans());
        spread.apply(estimates);
        meanDiagonals.clear();
        for (int group = 0; group < layout.groups(); group++) {
            solveGroup(view, group);
        }
        despread.apply(estimates);
        for (int run = 0; run < meanDiagonals.count(); run++) {
            demapper.load(meanDiagonals, meanDiagonals.offset(run), estimates, run * shared, shared);
        }
        return gaussians;
    }

    private void solveGroup(GroupView view, int group) {
        Matrices.gram(view.channel(), group, cholesky.matrix(), 0);
        Matrices.multiplyAdjoint(view.channel(), group, view.received(), group, solution, 0);
        for (int symbol = 0; symbol < solution.rows(); symbol++) {
            int cell = layout.cell(group, symbol);
            gaussians.addPrecisions(cell, cholesky.matrix(), 0, symbol);
            Rows.addScaled(estimates, estimates.offset(cell), 1, 0, solution, symbol * LANES, LANES);
        }
        cholesky.factor(NO_LOADING);
        cholesky.solve(solution, 0);
        cholesky.invertFactor(inverseFactor);
        Matrices.columnEnergies(inverseFactor, 0, diagonal.re(), 0);
        for (int symbol = 0; symbol < solution.rows(); symbol++) {
            int cell = layout.cell(group, symbol);
            Rows.scale(solution, symbol * LANES, 1, 0, estimates, estimates.offset(cell), LANES);
            Rows.addScaled(diagonal, symbol * LANES, 1f / shared, 0, meanDiagonals, cell / shared * LANES, LANES);
        }
    }
}
