package org.smradio.plugins.baselines.blockcodes;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.SoftReceiver;
import org.smradio.api.view.Observation;
import org.smradio.dsp.Cholesky;
import org.smradio.dsp.Demapper;
import org.smradio.dsp.Dft;
import org.smradio.dsp.Equalizer;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;
import org.smradio.dsp.Slicer;

/**
 * Solves (AᴴA + λI)·z = Aᴴy for each group, undoes any spreading, and picks the nearest points.
 *
 * <p>For MMSE λ = N0, since A already includes the power share 1/tx. Each estimate is divided by its bias 1 − λd, where
 * d is its diagonal entry of the inverse, or with DFT spreading the mean of those entries over the block.
 */
final class GroupEqualizer implements SoftReceiver {
    private static final float MIN_BIAS = 1e-6f;

    private final Link link;
    private final Layout layout;
    private final boolean loaded;
    private final Cholesky cholesky;
    private final ComplexBatch inverseFactor;
    private final ComplexBatch solution;
    private final ComplexBatch estimates;
    private final BlockDft despread;
    private final Slicer slicer;
    private final float[] noLoading = new float[LANES];
    private final float[] gains = new float[LANES];

    /** {@code [group][symbol][lane]}. */
    private final float[] diagonals;

    /** Where lane 0 of each cell is in the diagonals. */
    private final int[] diagonalOfCell;

    /** The mean d of the cells that share a bias, in the real parts. */
    private final ComplexBatch meanDiagonal = new ComplexBatch(1, 1, 1);

    /** Allocated when soft output is first asked for. */
    private Demapper demapper;

    GroupEqualizer(Link link, Equalizer.Criterion criterion) {
        this.link = link;
        layout = ((GroupView) link.observation()).layout();
        loaded = criterion == Equalizer.Criterion.MMSE;
        int size = layout.design().size();
        cholesky = new Cholesky(size);
        inverseFactor = cholesky.matrix().newLike();
        solution = new ComplexBatch(1, size);
        estimates = new ComplexBatch(layout.cells(), 1);
        despread = new BlockDft(layout, 1, Dft::inverse);
        slicer = new Slicer(link.alphabet(), link.uses());
        diagonals = new float[layout.cells() * LANES];
        diagonalOfCell = new int[layout.cells()];
        for (int i = 0; i < diagonalOfCell.length; i++) {
            diagonalOfCell[layout.cell(i / size, i % size)] = i * LANES;
        }
    }

    @Override
    public void detect(Observation observation, LabelBatch decided) {
        solve((GroupView) observation, loaded);
        if (loaded) {
            removeBias(observation.noiseVariance());
        }
        despread.apply(estimates);
        slicer.decide(estimates, decided);
    }

    @Override
    public void weigh(Observation observation, LlrBatch llrs) {
        if (demapper == null) {
            demapper = new Demapper(link);
        }
        solve((GroupView) observation, true);
        despread.apply(estimates);
        demapper.setNoise(observation.noiseVariance(), loaded ? observation.noiseVariance() : noLoading);
        int averaged = cellsAveraged();
        for (int first = 0; first < diagonalOfCell.length; first += averaged) {
            sumDiagonals(first);
            for (int lane = 0; lane < LANES; lane++) {
                meanDiagonal.re()[lane] = gains[lane] / averaged;
            }
            demapper.load(meanDiagonal, 0, estimates, first, averaged);
        }
        demapper.weigh(llrs);
    }

    private void solve(GroupView view, boolean withDiagonals) {
        for (int group = 0; group < layout.groups(); group++) {
            Matrices.gram(view.channel(), group, cholesky.matrix(), 0);
            cholesky.factor(loaded ? view.noiseVariance() : noLoading);
            Matrices.multiplyAdjoint(view.channel(), group, view.received(), group, solution, 0);
            cholesky.solve(solution, 0);
            for (int symbol = 0; symbol < solution.rows(); symbol++) {
                int to = estimates.offset(layout.cell(group, symbol));
                Rows.scale(solution, solution.offset(0, symbol), 1, 0, estimates, to, LANES);
            }
            if (withDiagonals) {
                cholesky.invertFactor(inverseFactor);
                Matrices.columnEnergies(inverseFactor, 0, diagonals, group * solution.stride());
            }
        }
    }

    private int cellsAveraged() {
        return layout.spread() ? layout.subcarriers() : 1;
    }

    /** Sums d over the cells that share a bias, into {@link #gains}. */
    private void sumDiagonals(int first) {
        Arrays.fill(gains, 0);
        for (int cell = first; cell < first + cellsAveraged(); cell++) {
            int at = diagonalOfCell[cell];
            for (int lane = 0; lane < LANES; lane++) {
                gains[lane] += diagonals[at + lane];
            }
        }
    }

    private void removeBias(float[] loading) {
        int averaged = cellsAveraged();
        for (int first = 0; first < diagonalOfCell.length; first += averaged) {
            sumDiagonals(first);
            for (int lane = 0; lane < LANES; lane++) {
                gains[lane] = 1 / Math.max(1 - loading[lane] * gains[lane] / averaged, MIN_BIAS);
            }
            Rows.scaleLanes(estimates, estimates.offset(first), averaged * LANES, gains, 0);
        }
    }
}
