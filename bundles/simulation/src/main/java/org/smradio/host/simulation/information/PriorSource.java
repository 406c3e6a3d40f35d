package org.smradio.host.simulation.information;

import static org.smradio.api.stage.SisoReceiver.MAX_PRIOR;

import java.util.Arrays;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.dsp.random.LaneRandom;
import org.smradio.host.experiment.ExitGrid;

/** A-priori LLRs with a given mutual information. All levels of a block share their draws, which keeps a curve smooth. */
public final class PriorSource {
    private static final int UNIFORM_BITS = 24;

    /** J of this deviation differs from 1 by less than 1e-20. */
    private static final double LARGEST_DEVIATION = 20;

    private final ExitGrid grid;
    private final float[] deviations;
    private final LaneRandom random;
    private final ComplexBatch gaussians;
    private final LabelBatch uniforms;
    private final LlrBatch priors;

    public PriorSource(ExitGrid grid, long seed, int bits) {
        this.grid = grid;
        deviations = new float[grid.steps()];
        for (int level = 1; level < grid.steps(); level++) {
            deviations[level] = (float) inverseOfJ((double) level / grid.steps());
        }
        random = new LaneRandom(seed, "priors");
        gaussians = new ComplexBatch(bits, 1);
        uniforms = new LabelBatch(bits, 1);
        priors = new LlrBatch(bits);
    }

    /** The mutual information of an LLR with the deviation σ and the mean σ²/2 (ten Brink), by the trapezoidal rule. */
    static double j(double sigma) {
        double step = 0.1;
        double sum = 0;
        for (int i = -70; i <= 70; i++) {
            double z = i * step;
            sum += StrictMath.exp(-z * z / 2) * StrictMath.log1p(StrictMath.exp(-sigma * (sigma / 2 + z)));
        }
        return 1 - sum * step / Math.sqrt(2 * Math.PI) / StrictMath.log(2);
    }

    static double inverseOfJ(double information) {
        double sigma = 0;
        for (double step = LARGEST_DEVIATION / 2; step > 1e-6; step /= 2) {
            sigma += j(sigma + step) < information ? step : 0;
        }
        return sigma;
    }

    public int levels() {
        return grid.steps() + 1;
    }

    /** Draws for the blocks from this one on, one in each lane. */
    public void start(long firstBlock) {
        random.start(firstBlock, 1);
        if (grid.priors() == ExitGrid.Priors.GAUSSIAN) {
            gaussians.clear();
            random.addNoise(gaussians, 2);
        } else {
            random.labels(uniforms, UNIFORM_BITS);
        }
    }

    /** Valid until the next call. */
    public LlrBatch at(int level, BitBatch sent) {
        float[] values = priors.values();
        if (level == 0 || level == grid.steps()) {
            Arrays.fill(values, level == 0 ? 0 : MAX_PRIOR);
        } else if (grid.priors() == ExitGrid.Priors.GAUSSIAN) {
            float sigma = deviations[level];
            for (int i = 0; i < values.length; i++) {
                values[i] = Math.max(
                        -MAX_PRIOR,
                        Math.min(MAX_PRIOR, sigma * (sigma / 2 + gaussians.re()[i])));
            }
        } else {
            long known = ((long) level << UNIFORM_BITS) / grid.steps();
            for (int i = 0; i < values.length; i++) {
                values[i] = uniforms.labels()[i] < known ? MAX_PRIOR : 0;
            }
        }
        for (int i = 0; i < values.length; i++) {
            // Adding 0 turns −0 into 0, whose sign would give an erased bit away.
            values[i] = values[i] * (1 - 2 * sent.bits()[i]) + 0f;
        }
        return priors;
    }
}
