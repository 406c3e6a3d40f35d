package org.smradio.dsp.detection;

import static org.smradio.api.signal.Batches.LANES;

import java.util.function.Function;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.SisoReceiver;
import org.smradio.api.stage.SoftReceiver;
import org.smradio.api.view.Observation;
import org.smradio.api.view.PerUseView;
import org.smradio.dsp.Demapper;

/**
 * Extends a linear MMSE receiver to MMSE with parallel interference cancellation (MMSE-PIC). For each stream and channel
 * use, the a-priori means of all others are cancelled, and their covariances are treated as noise. The sum over the stream's
 * own alphabet is exact, and includes the priors of its own bits.
 */
public final class MmsePic implements SisoReceiver {
    /** The linear algebra for one structure of H. */
    public interface Solver {
        /**
         * Loads the demapper with z = A⁻¹·(Hᴴy + P·m) and the diagonal blocks of A⁻¹, where A = HᴴH + P.
         *
         * @return the priors from which P and m came
         */
        GaussianPriors solve(Observation observation, LlrBatch priors, Demapper demapper);
    }

    private static final float[] NO_LOADING = new float[LANES];

    private final Link link;
    private final SoftReceiver linear;
    private final Function<Link, Solver> solvers;
    private final Prepared prepared = new Prepared();

    /** This and the next are made by {@link #allocateForPriors}. */
    private Solver solver;

    private Demapper demapper;

    /** The filter depends on the priors, so only a pass without them gains from a channel that batches share. */
    private final class Prepared implements SisoReceiver {
        private SoftReceiver factored;

        @Override
        public void detect(Observation observation, LabelBatch decided) {
            factored.detect(observation, decided);
        }

        @Override
        public void weigh(Observation observation, LlrBatch llrs) {
            factored.weigh(observation, llrs);
        }

        @Override
        public void weigh(Observation observation, LlrBatch priors, LlrBatch extrinsic) {
            MmsePic.this.weigh(observation, priors, extrinsic);
        }
    }

    /** @param linear the receiver for all calls without priors */
    public MmsePic(Link link, SoftReceiver linear, Function<Link, Solver> solvers) {
        this.link = link;
        this.linear = linear;
        this.solvers = solvers;
    }

    /** Allocates the buffers that a pass with priors needs. Otherwise the first such pass allocates them. */
    public void allocateForPriors() {
        if (demapper == null) {
            solver = solvers.apply(link);
            demapper = new Demapper(link);
        }
    }

    @Override
    public Receiver prepare(Observation observation) {
        prepared.factored = (SoftReceiver) linear.prepare(observation);
        return prepared;
    }

    @Override
    public void detect(Observation observation, LabelBatch decided) {
        linear.detect(observation, decided);
    }

    @Override
    public void weigh(Observation observation, LlrBatch llrs) {
        linear.weigh(observation, llrs);
    }

    @Override
    public void weigh(Observation observation, LlrBatch priors, LlrBatch extrinsic) {
        allocateForPriors();
        if (observation instanceof PerUseView view && link.alphabet().streams() == 1) {
            demapper.loadAlone(view.channel(), view.received(), view.noiseVariance());
        } else {
            GaussianPriors gaussians = solver.solve(observation, priors, demapper);
            gaussians.divideOut(demapper);
            demapper.setNoise(gaussians.noiseVariance(), NO_LOADING);
        }
        demapper.weigh(priors, extrinsic);
    }
}
