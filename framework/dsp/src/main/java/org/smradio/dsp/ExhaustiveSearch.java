package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;

import java.util.stream.IntStream;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.dsp.detection.PointSearch;

/**
 * Walks every combination of labels for a few slots, where a slot is one stream in one use. All lanes take the same
 * walk. It works on the matched-filter outputs: fixing a slot subtracts one column of the Gram matrix from those of
 * the later slots, so a candidate costs the same for any number of antennas.
 */
public final class ExhaustiveSearch {
    /** The most bits searched together: a float holds no longer label exactly. */
    public static final int MAX_BITS = 24;

    private final Constellation constellation;
    private final int streams;
    private final int vectors;
    private final int labelBits;
    private final int slots;
    private final PointSearch best;
    private final float[] energies;
    private final ComplexBatch gram;

    /** {@code [1][column][later column]}: the Gram matrix's columns, each as one run. */
    private final ComplexBatch interference;

    /** {@code [depth][column]}: Aᴴ·(y − what the slots before that depth sent). */
    private final ComplexBatch matched;

    /** {@code [depth][lane]}: the cost of the slots before that depth. */
    private final float[][] costs;

    private final float[] scales = new float[LANES];

    /** Made when soft output is first asked for. */
    private BitMarginals marginals;

    private boolean weighing;
    private int firstUse;

    /** For {@code uses} uses at once, whose labels have at most {@link #MAX_BITS} in all. */
    public ExhaustiveSearch(Alphabet alphabet, int uses) {
        long bits = (long) uses * alphabet.bitsPerUse();
        if (bits > MAX_BITS) {
            throw new IllegalArgumentException("Cannot search " + bits + " bits together; the limit is " + MAX_BITS);
        }
        constellation = alphabet.constellation();
        streams = alphabet.streams();
        vectors = alphabet.spatial().rows();
        labelBits = alphabet.bitsPerStream();
        slots = uses * streams;
        int columns = slots * vectors;
        gram = slots == 1 ? new ComplexBatch(1, 0, 0) : new ComplexBatch(1, columns, columns);
        interference = gram.newLike();
        matched = new ComplexBatch(slots, columns);
        best = new PointSearch(constellation);
        energies = new float[columns * LANES];
        costs = new float[slots][LANES];
    }

    /**
     * Decides the uses from {@code use} on.
     *
     * @param columns A, {@code [1][row][slot·vectors + vector]}: what each spatial vector of each slot adds to y
     * @param received y is its vector at the index {@code use}
     */
    public void run(ComplexBatch columns, ComplexBatch received, int use, LabelBatch decided) {
        load(columns, received, use);
        weighing = false;
        best.reset();
        descend(0, 0);
        for (int slot = 0; slot < slots; slot++) {
            int at = decided.offset(use, 0) + slot * LANES;
            int shift = (slots - 1 - slot) * labelBits;
            for (int lane = 0; lane < LANES; lane++) {
                decided.labels()[at + lane] = (best.label(lane) >>> shift) & ((1 << labelBits) - 1);
            }
        }
    }

    /** As {@link #run}, but computes the LLRs of those uses, by log-sum-exp over all candidates. */
    public void weigh(ComplexBatch columns, ComplexBatch received, int use, float[] noiseVariance, LlrBatch llrs) {
        if (marginals == null) {
            marginals = new BitMarginals(
                    IntStream.generate(() -> labelBits).limit(slots).toArray());
        }
        for (int lane = 0; lane < LANES; lane++) {
            scales[lane] = 1 / noiseVariance[lane];
        }
        load(columns, received, use);
        weighing = true;
        descend(0, 0);
        for (int slot = 0; slot < slots; slot++) {
            marginals.write(slot, llrs.values(), (use * streams + slot) * labelBits * LANES);
        }
    }

    private void load(ComplexBatch columns, ComplexBatch received, int use) {
        firstUse = use;
        Matrices.multiplyAdjoint(columns, 0, received, use, matched, 0);
        Matrices.columnEnergies(columns, 0, energies, 0);
        if (slots > 1) {
            Matrices.gram(columns, 0, gram, 0);
            transposeGram();
        }
    }

    private void transposeGram() {
        for (int row = vectors; row < gram.rows(); row++) {
            for (int column = 0; column < row; column++) {
                int from = gram.offset(0, row, column);
                int to = interference.offset(0, column, row);
                System.arraycopy(gram.re(), from, interference.re(), to, LANES);
                System.arraycopy(gram.im(), from, interference.im(), to, LANES);
            }
        }
    }

    private void descend(int slot, int earlierLabels) {
        int use = firstUse + slot / streams;
        int first = slot * vectors;
        int label = earlierLabels << labelBits;
        if (slot == slots - 1) {
            int at = matched.offset(slot, first);
            if (weighing) {
                best.list(
                        use,
                        matched,
                        at,
                        energies,
                        first * LANES,
                        vectors,
                        costs[slot],
                        scales,
                        marginals.costs(),
                        0,
                        LANES);
            } else {
                best.offer(use, matched, at, energies, first * LANES, vectors, costs[slot], label);
            }
            return;
        }
        int turn = constellation.turn(use);
        int later = first + vectors;
        int length = (matched.rows() - later) * LANES;
        int from = matched.offset(slot, later);
        int to = matched.offset(slot + 1, later);
        for (int column = first; column < later; column++) {
            for (int point = 0; point < constellation.size(); point++) {
                float re = constellation.points().re(turn, point);
                float im = constellation.points().im(turn, point);
                addCost(slot, column, re, im);
                System.arraycopy(matched.re(), from, matched.re(), to, length);
                System.arraycopy(matched.im(), from, matched.im(), to, length);
                Rows.addScaled(interference, interference.offset(0, column, later), -re, -im, matched, to, length);
                descend(slot + 1, label);
                if (weighing) {
                    marginals.close(slot + 1, label & ((1 << labelBits) - 1));
                }
                label++;
            }
        }
    }

    private void addCost(int slot, int column, float re, float im) {
        int at = matched.offset(slot, column);
        float power = re * re + im * im;
        float[] before = costs[slot];
        float[] after = costs[slot + 1];
        for (int lane = 0; lane < LANES; lane++) {
            float correlation = re * matched.re()[at + lane] + im * matched.im()[at + lane];
            after[lane] = before[lane] + power * energies[column * LANES + lane] - 2 * correlation;
        }
    }
}
