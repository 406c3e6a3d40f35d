package org.smradio.plugins.prppsm;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexTable;

/**
 * A {@code PointSearch} for codewords that all lanes share, and whose entries each go through a channel of their own.
 * Codeword w costs {@code base + Σᵢ energyᵢ·|wᵢ|² − 2·Re(wᵢ*·correlationᵢ)}: three multiply-adds for each entry.
 */
final class CodewordSearch {
    /** Floats that describe one channel: its energy, and the real and imaginary part of its correlation, by lane. */
    static final int TERM = 3 * LANES;

    /** The costs of this many codewords stay in the first-level cache. */
    private static final int MAX_AT_ONCE = 128;

    private final int length;
    private final int run;

    /** {@code [run][entry][codeword of the run]}: |w|², −2·Re w, −2·Im w. */
    private final float[] weights;

    private final int runsPerBook;
    private final float[] costs;
    private final float[] bestCosts = new float[LANES];
    private final int[] bestLabels = new int[LANES];

    /**
     * Takes several codebooks of one size.
     *
     * @param codewords {@code [book·bookSize + codeword][entry]}
     * @param bookSize a power of two
     */
    CodewordSearch(ComplexTable codewords, int bookSize) {
        if (Integer.bitCount(bookSize) != 1 || codewords.rows() % bookSize != 0) {
            throw new IllegalArgumentException(codewords.rows() + " codewords do not make books of " + bookSize);
        }
        length = codewords.columns();
        run = Math.min(bookSize, MAX_AT_ONCE);
        runsPerBook = bookSize / run;
        costs = new float[run * LANES];
        weights = new float[3 * codewords.rows() * length];
        for (int row = 0; row < codewords.rows(); row++) {
            for (int entry = 0; entry < length; entry++) {
                int at = 3 * ((row / run * length + entry) * run + row % run);
                weights[at] = (float) codewords.get(row, entry).power();
                weights[at + 1] = -2 * codewords.re(row, entry);
                weights[at + 2] = -2 * codewords.im(row, entry);
            }
        }
    }

    /** Forgets all candidates. A lane whose costs are all NaN keeps the label 0. */
    void reset() {
        Arrays.fill(bestCosts, Float.POSITIVE_INFINITY);
        Arrays.fill(bestLabels, 0);
    }

    /**
     * Offers every codeword of a book, labelled from {@code firstLabel} on. Of equal costs, the first stays.
     *
     * @param terms any number of channels, of {@link #TERM} floats each
     * @param channels for each entry, the index of its channel in {@code terms}
     * @param baseCosts one for each lane
     */
    void offer(int book, float[] terms, int[] channels, float[] baseCosts, int firstLabel) {
        for (int part = 0; part < runsPerBook; part++) {
            accumulate(book * runsPerBook + part, terms, channels, baseCosts, costs, 0);
            CodewordKernels.INSTANCE.keepLeast(costs, run, firstLabel + part * run, bestCosts, bestLabels);
        }
    }

    /** Writes the costs that {@link #offer} would compare, {@code [codeword][lane]} from {@code at} on. */
    void list(int book, float[] terms, int[] channels, float[] baseCosts, float[] out, int at) {
        for (int part = 0; part < runsPerBook; part++) {
            accumulate(book * runsPerBook + part, terms, channels, baseCosts, out, at + part * costs.length);
        }
    }

    private void accumulate(int runIndex, float[] terms, int[] channels, float[] baseCosts, float[] out, int outAt) {
        for (int entry = 0; entry < length; entry++) {
            int at = 3 * run * (runIndex * length + entry);
            CodewordKernels.INSTANCE.accumulate(
                    weights, at, terms, channels[entry] * TERM, run, entry == 0 ? baseCosts : null, out, outAt);
        }
    }

    /** The label of a lane's cheapest candidate. */
    int label(int lane) {
        return bestLabels[lane];
    }
}
