package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.dsp.kernels.SoftKernels;

/**
 * Computes the LLRs of a search by log-sum-exp over all candidates, without storing them. A candidate has one label at each
 * level of a tree, and its cost is its negative log-likelihood.
 *
 * <p>Traverse the tree depth first, in the same order in all lanes. Fill {@link #costs} at the last level, and
 * {@link #close} a level whenever all of its labels have been visited.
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

    /** @param bits the number of bits in a label, for each level */
    public BitMarginals(int... bits) {
        this.bits = bits.clone();
        marginals = Arrays.stream(bits).mapToObj(own -> new BitFolder(own, 1)).toArray(BitFolder[]::new);
        firstWithBits = (int) Arrays.stream(bits).takeWhile(own -> own == 0).count();
        costs = new float[bits.length][];
        Arrays.setAll(
                costs, level -> level <= firstWithBits ? marginals[level].costs() : new float[LANES << bits[level]]);
        started = new boolean[bits.length];
    }

    /** The buffer for the costs of the last level's labels, {@code [label][lane]}. */
    public float[] costs() {
        return costs[costs.length - 1];
    }

    /** Closes a level other than 0. The parent is the label of the previous level from which its labels branch. */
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
     * Writes the LLRs of a level. Call it once for each level after a search, and before the next search.
     *
     * @param llrs output, {@code [bit of the level's label][lane]} from {@code at} on: 0 for a NaN
     */
    public void write(int level, float[] llrs, int at) {
        marginals[level].fold(1, llrs, at);
        started[level] = false;
    }
}
