package org.smradio.plugins.baselines.blockcodes;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LabelBatch;
import org.smradio.dsp.Cholesky;
import org.smradio.dsp.Matrices;

/**
 * Finds the points x that minimise ‖y − A·x‖², exactly, for an A of full column rank. A block code's A is close to
 * orthogonal, so a depth-first search that tries the nearest point first seldom has to turn back.
 *
 * <p>With z the ZF estimate and W = L⁻¹ for AᴴA = L·Lᴴ, the cost is ‖w‖² plus a constant, where x − z = Wᴴ·w. Wᴴ is
 * upper-triangular, so the entries of w follow one by one from the last.
 */
final class SphereSearch {
    private final Constellation constellation;
    private final int size;
    private final Cholesky cholesky;
    private final ComplexBatch inverseFactor;
    private final ComplexBatch estimate;
    private final float[] noLoading = new float[LANES];
    private final float[] stepRe;
    private final float[] stepIm;
    private final int[] path;

    /** {@code [level][point]}: the cost of the path with that point; infinite once it has been tried. */
    private final float[][] costs;

    private int[] uses;
    private LabelBatch decided;
    private float bestCost;

    SphereSearch(Constellation constellation, int size) {
        this.constellation = constellation;
        this.size = size;
        cholesky = new Cholesky(size);
        inverseFactor = cholesky.matrix().newLike();
        estimate = new ComplexBatch(1, size);
        stepRe = new float[size];
        stepIm = new float[size];
        path = new int[size];
        costs = new float[size][constellation.size()];
    }

    /**
     * Decides one problem in each lane. A lane with a NaN gets the label 0.
     *
     * @param index of A in {@code channel} and of y in {@code received}
     * @param usesOfColumns the use whose point each column of A carries
     */
    void run(ComplexBatch channel, ComplexBatch received, int index, int[] usesOfColumns, LabelBatch labels) {
        uses = usesOfColumns;
        decided = labels;
        Matrices.gram(channel, index, cholesky.matrix(), 0);
        cholesky.factor(noLoading);
        Matrices.multiplyAdjoint(channel, index, received, index, estimate, 0);
        cholesky.solve(estimate, 0);
        cholesky.invertFactor(inverseFactor);
        for (int lane = 0; lane < LANES; lane++) {
            Arrays.fill(path, 0);
            keep(lane, Float.POSITIVE_INFINITY);
            descend(lane, size - 1, 0);
        }
    }

    private void descend(int lane, int level, float costAbove) {
        float centreRe = estimate.re()[level * LANES + lane];
        float centreIm = estimate.im()[level * LANES + lane];
        for (int above = level + 1; above < size; above++) {
            int at = inverseFactor.offset(0, above, level) + lane;
            centreRe += inverseFactor.re()[at] * stepRe[above] + inverseFactor.im()[at] * stepIm[above];
            centreIm += inverseFactor.re()[at] * stepIm[above] - inverseFactor.im()[at] * stepRe[above];
        }
        float gain = 1 / inverseFactor.re()[inverseFactor.offset(0, level, level) + lane];
        ComplexTable points = constellation.points();
        int turn = constellation.turn(uses[level]);
        float[] open = costs[level];
        for (int point = 0; point < open.length; point++) {
            float re = gain * (points.re(turn, point) - centreRe);
            float im = gain * (points.im(turn, point) - centreIm);
            open[point] = costAbove + re * re + im * im;
        }
        for (int point = cheapest(open); point >= 0; point = cheapest(open)) {
            float cost = open[point];
            open[point] = Float.POSITIVE_INFINITY;
            path[level] = point;
            if (level == 0) {
                keep(lane, cost);
                return;
            }
            stepRe[level] = gain * (points.re(turn, point) - centreRe);
            stepIm[level] = gain * (points.im(turn, point) - centreIm);
            descend(lane, level - 1, cost);
        }
    }

    /** Or −1 if none can beat the best path so far. */
    private int cheapest(float[] open) {
        int cheapest = -1;
        float least = bestCost;
        for (int point = 0; point < open.length; point++) {
            if (open[point] < least) {
                least = open[point];
                cheapest = point;
            }
        }
        return cheapest;
    }

    private void keep(int lane, float cost) {
        bestCost = cost;
        for (int level = 0; level < size; level++) {
            decided.labels()[decided.offset(uses[level], 0) + lane] = path[level];
        }
    }
}
