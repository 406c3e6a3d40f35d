package org.smradio.dsp.detection;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.kernels.LabelKernels.GRID_STEP;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LabelBatch;
import org.smradio.dsp.kernels.Kernels;
import org.smradio.dsp.kernels.LabelKernels;

/**
 * Finds the candidate of least cost in each lane, among all that are offered. For a column a and a constellation point s,
 * the cost is ‖y − a·s‖² = ‖y‖² + ‖a‖²|s|² − 2·Re(s*·aᴴy).
 */
public final class PointSearch {
    /** A few roundings of a coordinate near 1. */
    private static final double SAME_LEVEL = 3e-7;

    private final Constellation constellation;

    /** For each turn of the constellation and each point: |s|², −2·Re s, −2·Im s. */
    private final float[][] points;

    /** For each turn, as {@link LabelKernels#slice} takes it; empty unless the points of every turn form a rectangular grid. */
    private final float[][] grids;

    private final float[] noCosts = new float[LANES];
    private final float[] costs = new float[LANES];

    /** Floats, exact up to 2²⁴: JDK 17 has no quick way to choose between ints by comparing floats. */
    private final float[] labels = new float[LANES];

    public PointSearch(Constellation constellation) {
        this.constellation = constellation;
        ComplexTable table = constellation.points();
        points = new float[table.rows()][3 * table.columns()];
        for (int turn = 0; turn < table.rows(); turn++) {
            for (int label = 0; label < table.columns(); label++) {
                points[turn][3 * label] = (float) table.get(turn, label).power();
                points[turn][3 * label + 1] = -2 * table.re(turn, label);
                points[turn][3 * label + 2] = -2 * table.im(turn, label);
            }
        }
        float[][] found = IntStream.range(0, table.rows())
                .mapToObj(turn -> grid(table, turn))
                .toArray(float[][]::new);
        grids = Arrays.stream(found).allMatch(grid -> grid.length > 0) ? found : new float[0][];
    }

    /** Empty unless each point is a pair of levels, and its label is the sum of one part for each axis. */
    private static float[] grid(ComplexTable table, int turn) {
        int size = table.columns();
        // The points in the column and in the row of point 0, each in rising order.
        int[] row = axis(size, point -> table.im(turn, point), point -> table.re(turn, point));
        int[] column = axis(size, point -> table.re(turn, point), point -> table.im(turn, point));
        if ((long) row.length * column.length != size) {
            return new float[0];
        }
        for (int x : row) {
            for (int y : column) {
                if ((x & y) != 0
                        || Math.hypot(
                                        table.re(turn, x + y) - table.re(turn, x),
                                        table.im(turn, x + y) - table.im(turn, y))
                                > SAME_LEVEL) {
                    return new float[0];
                }
            }
        }
        float[] grid = new float[GRID_STEP * Math.max(row.length, column.length)];
        for (int at = 0; at < grid.length; at += 3) {
            boolean real = at % GRID_STEP == 0;
            int[] axis = real ? row : column;
            // The shorter axis repeats its last level.
            int point = axis[Math.min(at / GRID_STEP, axis.length - 1)];
            grid[at + 1] = real ? table.re(turn, point) : table.im(turn, point);
            grid[at + 2] = point;
            grid[at] = at < GRID_STEP ? 0 : (grid[at + 1 - GRID_STEP] + grid[at + 1]) / 2;
        }
        return grid;
    }

    private static int[] axis(int size, IntToDoubleFunction fixed, IntToDoubleFunction level) {
        return IntStream.range(0, size)
                .filter(point -> Math.abs(fixed.applyAsDouble(point) - fixed.applyAsDouble(0)) <= SAME_LEVEL)
                .boxed()
                .sorted(Comparator.comparingDouble(level::applyAsDouble))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Starts a new search. A lane whose costs are all NaN keeps the label 0. */
    public void reset() {
        Arrays.fill(costs, Float.POSITIVE_INFINITY);
        Arrays.fill(labels, 0);
    }

    /**
     * Offers every point with each of several columns. Column c with point p costs {@code base + energy·|s|² −
     * 2·Re(s*·correlation)}, and is labelled {@code firstLabel + c·points + p}, below 2²⁴. Of equal costs, the first stays.
     *
     * @param use the index in its block, which sets the rotation of π/2-BPSK
     * @param correlations aᴴy, {@code [column][lane]} from {@code at} on
     * @param energies ‖a‖², {@code [column][lane]} from {@code energiesAt} on
     * @param baseCosts one for each lane
     */
    public void offer(
            int use,
            ComplexBatch correlations,
            int at,
            float[] energies,
            int energiesAt,
            int columns,
            float[] baseCosts,
            int firstLabel) {
        float[] turned = points[constellation.turn(use)];
        Kernels.ROW.search(
                turned, correlations, at, energies, energiesAt, columns, baseCosts, firstLabel, costs, labels);
    }

    /**
     * Writes the costs that {@link #offer} would compare, each times {@code scales[lane]}: for soft output, 1/N0.
     *
     * @param outStep floats from one label's costs to the next in {@code out}
     */
    public void list(
            int use,
            ComplexBatch correlations,
            int at,
            float[] energies,
            int energiesAt,
            int columns,
            float[] baseCosts,
            float[] scales,
            float[] out,
            int outAt,
            int outStep) {
        float[] turned = points[constellation.turn(use)];
        Kernels.SOFT.list(
                turned, correlations, at, energies, energiesAt, columns, baseCosts, scales, out, outAt, outStep);
    }

    /**
     * Does {@link #list} for each point of an earlier slot's column in turn, with that point cancelled from the correlations.
     *
     * @param matched holds the correlations from {@code at} on, and the products of the columns with the earlier one from {@code gramAt} on
     * @param baseCosts {@code [earlier point][lane]}
     * @param out output, {@code [earlier point][column][point][lane]}
     */
    public void listPairs(
            int earlierUse,
            int use,
            ComplexBatch matched,
            int at,
            int gramAt,
            float[] energies,
            int energiesAt,
            int columns,
            float[] baseCosts,
            float[] scales,
            float[] out,
            int outAt) {
        Kernels.SOFT.listPairs(
                points[constellation.turn(earlierUse)],
                points[constellation.turn(use)],
                matched,
                at,
                gramAt,
                energies,
                energiesAt,
                columns,
                baseCosts,
                scales,
                out,
                outAt);
    }

    /** Runs a whole search: {@link #reset} and one {@link #offer}. The best labels go into {@code out} at {@code outAt}. */
    public void decide(
            int use,
            ComplexBatch correlations,
            int at,
            float[] energies,
            int energiesAt,
            int columns,
            int[] out,
            int outAt) {
        if (grids.length > 0) {
            Kernels.LABEL.slice(
                    grids[constellation.turn(use)],
                    constellation.size(),
                    correlations,
                    at,
                    energies,
                    energiesAt,
                    columns,
                    out,
                    outAt,
                    1);
            return;
        }
        reset();
        offer(use, correlations, at, energies, energiesAt, columns, noCosts, 0);
        for (int lane = 0; lane < LANES; lane++) {
            out[outAt + lane] = label(lane);
        }
    }

    /**
     * Decides every slot of a batch.
     *
     * @param correlations {@code [use][stream][column]}
     * @param energies {@code [column][lane]}, the same in every slot
     */
    public void decide(ComplexBatch correlations, float[] energies, LabelBatch decided) {
        int columns = energies.length / LANES;
        int[] out = decided.labels();
        if (grids.length == 1) {
            Kernels.LABEL.slice(
                    grids[0], constellation.size(), correlations, 0, energies, 0, columns, out, 0, out.length / LANES);
            return;
        }
        for (int at = 0; at < out.length; at += LANES) {
            decide(at / LANES / decided.streams(), correlations, at * columns, energies, 0, columns, out, at);
        }
    }

    /** The label of a lane's best candidate. */
    public int label(int lane) {
        return (int) labels[lane];
    }
}
