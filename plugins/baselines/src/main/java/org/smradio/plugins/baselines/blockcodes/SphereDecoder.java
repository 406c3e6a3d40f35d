package org.smradio.plugins.baselines.blockcodes;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.dsp.BitMarginals;
import org.smradio.dsp.Cholesky;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.detection.Priors;

/**
 * A sphere decoder: finds the x that minimises ‖y − A·x‖², exactly, for an A of full column rank. A block code's A is
 * close to orthogonal, so a depth-first search in Schnorr–Euchner order seldom backtracks.
 *
 * <p>With z the ZF estimate and W = L⁻¹ for AᴴA = L·Lᴴ, the cost is ‖w‖² plus a constant, where x − z = Wᴴ·w. Wᴴ is
 * upper-triangular, so the entries of w follow one by one from the last.
 */
final class SphereDecoder {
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

    /** {@code [level][point][lane]}: N0 times the cost of the priors, which is never negative and so keeps the pruning exact. */
    private final float[][] priorCosts;

    private boolean hasPriors;
    private final int[] best;
    private final int[] winner;

    private int[] uses;
    private float bestCost;

    /** The level at which the search must differ from the winner, in the bit of {@link #flippedMask}; or −1. */
    private int flippedLevel = -1;

    private int flippedMask;

    SphereDecoder(Constellation constellation, int size) {
        this.constellation = constellation;
        this.size = size;
        cholesky = new Cholesky(size);
        inverseFactor = cholesky.matrix().newLike();
        estimate = new ComplexBatch(1, size);
        stepRe = new float[size];
        stepIm = new float[size];
        path = new int[size];
        best = new int[size];
        winner = new int[size];
        costs = new float[size][constellation.size()];
        priorCosts = new float[size][constellation.size() * LANES];
    }

    /**
     * Decides one problem in each lane. A lane with a NaN gets the label 0.
     *
     * @param index of A in {@code channel} and of y in {@code received}
     * @param usesOfColumns the use whose point each column of A carries
     */
    void run(ComplexBatch channel, ComplexBatch received, int index, int[] usesOfColumns, LabelBatch labels) {
        hasPriors = false;
        load(channel, received, index, usesOfColumns);
        for (int lane = 0; lane < LANES; lane++) {
            search(lane, -1);
            for (int level = 0; level < size; level++) {
                labels.labels()[labels.offset(uses[level], 0) + lane] = best[level];
            }
        }
    }

    /**
     * As {@link #run}, for max-log a-posteriori LLRs: it searches again for each bit, among the points in which that bit
     * differs.
     *
     * @param priors a-priori LLRs, laid out like the output; null if there are none
     */
    void computeLlrs(
            ComplexBatch channel,
            ComplexBatch received,
            int index,
            int[] usesOfColumns,
            float[] noiseVariance,
            LlrBatch priors,
            LlrBatch llrs) {
        load(channel, received, index, usesOfColumns);
        int bits = constellation.bits();
        hasPriors = priors != null;
        for (int level = 0; hasPriors && level < size; level++) {
            Priors.list(priors, uses[level] * bits, bits, priorCosts[level]);
            for (int at = 0; at < priorCosts[level].length; at++) {
                priorCosts[level][at] *= noiseVariance[at & (LANES - 1)];
            }
        }
        for (int lane = 0; lane < LANES; lane++) {
            float least = search(lane, -1);
            System.arraycopy(best, 0, winner, 0, size);
            for (int level = 0; level < size; level++) {
                for (int bit = 0; bit < bits; bit++) {
                    flippedMask = 1 << (bits - 1 - bit);
                    float gap = (search(lane, level) - least) / noiseVariance[lane];
                    float magnitude = Float.isNaN(gap) ? 0 : Math.min(gap, BitMarginals.LARGEST_LLR);
                    llrs.values()[(uses[level] * bits + bit) * LANES + lane] =
                            (winner[level] & flippedMask) == 0 ? magnitude : -magnitude;
                }
            }
        }
    }

    private void load(ComplexBatch channel, ComplexBatch received, int index, int[] usesOfColumns) {
        uses = usesOfColumns;
        Matrices.gram(channel, index, cholesky.matrix(), 0);
        cholesky.factor(noLoading);
        Matrices.multiplyAdjoint(channel, index, received, index, estimate, 0);
        cholesky.solve(estimate, 0);
        cholesky.invertFactor(inverseFactor);
    }

    /** Returns the cost of the best path. */
    private float search(int lane, int levelToFlip) {
        flippedLevel = levelToFlip;
        Arrays.fill(path, 0);
        keep(Float.POSITIVE_INFINITY);
        descend(lane, size - 1, 0);
        return bestCost;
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
        for (int point = 0; hasPriors && point < open.length; point++) {
            open[point] += priorCosts[level][point * LANES + lane];
        }
        if (level == flippedLevel) {
            excludeWinnersBit(open);
        }
        for (int point = cheapest(open); point >= 0; point = cheapest(open)) {
            float cost = open[point];
            open[point] = Float.POSITIVE_INFINITY;
            path[level] = point;
            if (level == 0) {
                keep(cost);
                return;
            }
            stepRe[level] = gain * (points.re(turn, point) - centreRe);
            stepIm[level] = gain * (points.im(turn, point) - centreIm);
            descend(lane, level - 1, cost);
        }
    }

    private void excludeWinnersBit(float[] open) {
        for (int point = 0; point < open.length; point++) {
            if (((point ^ winner[flippedLevel]) & flippedMask) == 0) {
                open[point] = Float.POSITIVE_INFINITY;
            }
        }
    }

    /** The cheapest untried point, or −1 if none can beat the best path so far. */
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

    private void keep(float cost) {
        bestCost = cost;
        for (int level = 0; level < size; level++) {
            best[level] = path[level];
        }
    }
}
