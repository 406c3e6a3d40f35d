package org.smradio.dsp.detection;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.dsp.kernels.Kernels;

/**
 * Keeps, in each lane, the cheapest of all the candidates that it has been offered. Every detector ends in this step:
 * for a column a and a point s, ‖y − a·s‖² is ‖y‖² + ‖a‖²|s|² − 2·Re(s*·aᴴy).
 */
public final class PointSearch {
    private final Constellation constellation;

    /** For each turn of the constellation and each point: |s|², −2·Re s, −2·Im s. */
    private final float[][] points;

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
    }

    /** Forgets all candidates. A lane whose costs are all NaN keeps the label 0. */
    public void reset() {
        Arrays.fill(costs, Float.POSITIVE_INFINITY);
        Arrays.fill(labels, 0);
    }

    /**
     * Offers every point with each of several columns. Column c with point p costs {@code base + energy·|s|² −
     * 2·Re(s*·correlation)}, and is labelled {@code firstLabel + c·points + p}, below 2²⁴. Of equal costs, the first stays.
     *
     * @param use in its block, for a constellation that turns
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

    /** A whole search at once: {@link #reset}, one {@link #offer}, and the winners into {@code out} at {@code outAt}. */
    public void decide(
            int use,
            ComplexBatch correlations,
            int at,
            float[] energies,
            int energiesAt,
            int columns,
            int[] out,
            int outAt) {
        reset();
        offer(use, correlations, at, energies, energiesAt, columns, noCosts, 0);
        for (int lane = 0; lane < LANES; lane++) {
            out[outAt + lane] = label(lane);
        }
    }

    /** The label of a lane's cheapest candidate. */
    public int label(int lane) {
        return (int) labels[lane];
    }
}
