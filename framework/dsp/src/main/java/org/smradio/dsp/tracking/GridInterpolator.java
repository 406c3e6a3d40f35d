package org.smradio.dsp.tracking;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.smradio.api.pilots.PilotGrid;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Probe;
import org.smradio.dsp.kernels.Kernels;

/**
 * Interpolates a grid of channel estimates in time, by the cubic through the four nearest pilots. Outside the pilots it
 * extrapolates the straight line through the nearest two, since a cubic would amplify their noise eightfold.
 */
public final class GridInterpolator {
    private static final int NEIGHBOURS = 4;

    /** Probes share their weights if they lie within this share of the time from one pilot to the next. */
    private static final double SAME_TIME = 1.0 / 64;

    /** Writes the sums that {@link #combine} would, for estimates that are kept in another form than a grid. */
    @FunctionalInterface
    public interface Estimates {
        /** The arguments are those of {@link GridInterpolator#combine}. */
        void combine(int first, int count, float[] weights, ComplexBatch out, int from, int to);
    }

    private final PilotGrid grid;
    private final Estimates estimates;

    /** The first probe of each run of probes with one time, and then the number of probes. */
    private final int[] runs;

    private final double[] runSeconds;

    /** {@code [pilot][lane]}, from the first pilot that any lane needs. */
    private final float[] weights;

    private final int[] firsts = new int[LANES];
    private final int[] counts = new int[LANES];
    private final float[] noiseGains = new float[LANES];

    /** Creates an interpolator for a grid of {@code [probe][rx][tx]}. */
    public GridInterpolator(PilotGrid grid, List<Probe> probes) {
        this(
                grid,
                probes,
                (first, count, weights, out, from, to) -> combine(grid, first, count, weights, out, from, to));
    }

    /** Creates an interpolator that takes only the pilots' times from the grid. */
    public GridInterpolator(PilotGrid grid, List<Probe> probes, Estimates estimates) {
        this.estimates = estimates;
        this.grid = grid;
        double[] seconds = probes.stream().mapToDouble(Probe::seconds).toArray();
        runs = IntStream.rangeClosed(0, seconds.length)
                .filter(i -> i == 0 || i == seconds.length || seconds[i] != seconds[i - 1])
                .toArray();
        runSeconds = Arrays.stream(runs, 0, runs.length - 1)
                .mapToDouble(probe -> seconds[probe])
                .toArray();
        weights = new float[grid.mostPilots() * LANES];
    }

    /**
     * Writes {@code [probe][rx][tx]} for lanes that start at these times.
     *
     * @return for each lane, the factor by which the weights scale the variance of independent errors at the pilots
     */
    public float[] interpolate(double[] laneSeconds, ComplexBatch gains) {
        int last = grid.pilots() - 1;
        double tolerance = last == 0 ? Double.MAX_VALUE : SAME_TIME * (grid.seconds(last) - grid.seconds(0)) / last;
        for (int run = 0, end = 1; run < runSeconds.length; run = end++) {
            while (end < runSeconds.length && Math.abs(runSeconds[end] - runSeconds[run]) < tolerance) {
                end++;
            }
            double offset = (runSeconds[run] + runSeconds[end - 1]) / 2;
            int first = last;
            int past = 0;
            for (int lane = 0; lane < LANES; lane++) {
                chooseNeighbours(lane, laneSeconds[lane] + offset);
                first = Math.min(first, firsts[lane]);
                past = Math.max(past, firsts[lane] + counts[lane]);
            }
            Arrays.fill(weights, 0, (past - first) * LANES, 0);
            for (int lane = 0; lane < LANES; lane++) {
                writeLagrangeWeights(lane, laneSeconds[lane] + offset, first);
            }
            estimates.combine(first, past - first, weights, gains, runs[run], runs[end]);
        }
        return noiseGains;
    }

    /** The search starts from the lane's last result, which is near. */
    private void chooseNeighbours(int lane, double seconds) {
        int pilots = grid.pilots();
        int after = Math.min(firsts[lane] + NEIGHBOURS / 2, pilots);
        while (after > 0 && grid.seconds(after - 1) > seconds) {
            after--;
        }
        while (after < pilots && grid.seconds(after) <= seconds) {
            after++;
        }
        counts[lane] = Math.min(pilots, after == 0 || after == pilots ? 2 : NEIGHBOURS);
        firsts[lane] = Math.max(0, Math.min(after - counts[lane] / 2, pilots - counts[lane]));
    }

    private void writeLagrangeWeights(int lane, double seconds, int firstOfAll) {
        int end = firsts[lane] + counts[lane];
        noiseGains[lane] = 0;
        for (int pilot = firsts[lane]; pilot < end; pilot++) {
            double numerator = 1;
            double denominator = 1;
            for (int other = firsts[lane]; other < end; other++) {
                if (other != pilot) {
                    numerator *= seconds - grid.seconds(other);
                    denominator *= grid.seconds(pilot) - grid.seconds(other);
                }
            }
            float weight = (float) (numerator / denominator);
            weights[(pilot - firstOfAll) * LANES + lane] = weight;
            noiseGains[lane] += weight * weight;
        }
    }

    /**
     * Gives each lane a weighted sum of its frame's pilots.
     *
     * @param weights {@code [pilot − first][lane]}, for {@code count} pilots
     * @param out output, for the matrices from {@code from} up to {@code to}
     */
    public static void combine(
            PilotGrid grid, int first, int count, float[] weights, ComplexBatch out, int from, int to) {
        int at = out.offset(from);
        int length = out.offset(to) - at;
        for (int done = 0, terms = 1; done < count; done += terms) {
            ComplexBatch in = grid.batch(grid.batchOf(first + done));
            if (grid.isOneFrame()) {
                int lane = grid.laneOf(first + done, 0);
                terms = Math.min(count - done, LANES - lane);
                Kernels.LANE.mix(in, lane, terms, weights, done * LANES, out, at, length, done > 0);
            } else {
                Kernels.LANE.scale(in, weights, done * LANES, out, at, length, done > 0);
            }
        }
    }
}
