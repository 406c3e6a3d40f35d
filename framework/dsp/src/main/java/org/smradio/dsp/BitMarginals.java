package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.dsp.kernels.SoftKernels;

/**
 * The LLRs of a search, by log-sum-exp over all of its candidates, in memory that does not grow with their number. A
 * candidate is one label at each level of a tree, and its cost is minus the logarithm of its likelihood.
 *
 * <p>Walk the tree depth first. At the last level fill {@link #costs}; whenever a level's labels are all done, {@link
 * #close} it. Every lane takes the same walk.
 */
public final class BitMarginals {
    /** No LLR is larger in magnitude. */
    public static final float LARGEST_LLR = SoftKernels.LARGEST_LLR;

    private final int[] bits;

    /** For each level: of the labels below the node that is being walked. */
    private final float[][] costs;

    /** For each level: of each label, over all nodes that have been closed. */
    private final BitFolder[] marginals;

    private final boolean[] started;
    private final int firstWithBits;

    /** @param bits of each level's labels */
    public BitMarginals(int... bits) {
        this.bits = bits.clone();
        marginals = Arrays.stream(bits).mapToObj(own -> new BitFolder(own, 1)).toArray(BitFolder[]::new);
        firstWithBits = (int) Arrays.stream(bits).takeWhile(own -> own == 0).count();
        costs = new float[bits.length][];
        Arrays.setAll(
                costs, level -> level <= firstWithBits ? marginals[level].costs() : new float[LANES << bits[level]]);
        started = new boolean[bits.length];
    }

    /** {@code [label][lane]}, of the last level's labels. */
    public float[] costs() {
        return costs[costs.length - 1];
    }

    /** Ends a level other than 0, whose labels hung from this label of the level before it. */
    public void close(int level, int parent) {
        if (level <= firstWithBits) {
            // It is walked once, and no earlier level has an LLR that would need its sum.
            return;
        }
        float[] own = costs[level];
        float[] all = marginals[level].costs();
        int labels = 1 << bits[level];
        if (started[level]) {
            BitFolder.merge(all, 0, own, 0, all, 0, labels);
        } else {
            System.arraycopy(own, 0, all, 0, own.length);
            started[level] = true;
        }
        if (labels > 1) {
            BitFolder.sum(own, labels, 1, own, costs[level - 1], parent * LANES);
        } else {
            System.arraycopy(own, 0, costs[level - 1], parent * LANES, LANES);
        }
    }

    /**
     * Ends a level's part in the search. Call it once for each level after the walk, before the next one.
     *
     * @param llrs output, {@code [bit of the level's label][lane]} from {@code at} on: 0 for a NaN
     */
    public void write(int level, float[] llrs, int at) {
        marginals[level].fold(1, llrs, at);
        started[level] = false;
    }
}
