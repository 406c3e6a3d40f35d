package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.dsp.detection.PointSearch;
import org.smradio.dsp.detection.Priors;
import org.smradio.dsp.kernels.Kernels;

/**
 * Searches every combination of labels for a few slots, where a slot is one stream in one channel use. It works on the
 * matched-filter outputs. Fixing a slot's label subtracts one column of the Gram matrix from the outputs of the later slots,
 * so the work for a candidate does not depend on the number of receive antennas.
 */
public final class ExhaustiveSearch {
    /** The largest number of bits in one search. A float cannot hold a longer label exactly. */
    public static final int MAX_BITS = 24;

    /** The costs of this many bits' labels stay in the first-level cache. */
    private static final int TABLE_BITS = 8;

    private final Constellation constellation;
    private final int streams;
    private final int vectors;
    private final int labelBits;
    private final int slots;
    private final PointSearch best;
    private final float[] energies;

    /**
     * {@code [row][column]}. Row 0 is Aᴴy. Then each slot but the last has a row for each of its points, which holds Aᴴ·(y − what
     * it and the slots before it sent). The Gram matrix's columns come last, from {@link #gramAt} on.
     */
    private final ComplexBatch matched;

    private final int gramAt;

    /** For each turn of the constellation, {@code [point][1, −point]}. */
    private final ComplexTable[] cancellers;

    /** The last slots, whose labels together are one level of {@link #marginals}. */
    private final int tableSlots;

    /** {@code [depth][point][lane]}: the cost of the slots up to that depth, for one column of it. */
    private final float[][] pointCosts;

    private final float[] ones = new float[LANES];

    /** {@code [depth][lane]}: the cost of the slots before that depth. */
    private final float[][] costs;

    private final float[] scales = new float[LANES];

    /** Made when soft output is first asked for. */
    private BitMarginals marginals;

    /** {@code [slot][label][lane]}; made when priors first come. */
    private float[][] priorCosts;

    private boolean weighing;
    private boolean hasPriors;
    private int firstUse;

    /** Creates a joint search of {@code uses} channel uses, which together have at most {@link #MAX_BITS} bits. */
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
        int rows = 1 + (slots - 1) * constellation.size();
        matched = new ComplexBatch(slots == 1 ? rows : rows + columns, columns);
        gramAt = matched.offset(rows);
        ComplexTable points = constellation.points();
        cancellers = new ComplexTable[points.rows()];
        Arrays.setAll(
                cancellers,
                turn -> new ComplexTable(
                        points.columns(),
                        2,
                        (point, k) ->
                                k == 0 ? Complex.ONE : points.get(turn, point).times(-1)));
        tableSlots = Math.min(slots, Math.max(1, TABLE_BITS / Math.max(labelBits, 1)));
        pointCosts = new float[slots - 1][constellation.size() * LANES];
        Arrays.fill(ones, 1);
        best = new PointSearch(constellation);
        energies = new float[columns * LANES];
        costs = new float[slots][LANES];
    }

    /**
     * Makes the ML decisions for the channel uses that start at {@code use}.
     *
     * @param columns A, {@code [1][row][slot·vectors + vector]}: what each spatial vector of each slot adds to y
     * @param received y is its vector at the index {@code use}
     */
    public void run(ComplexBatch columns, ComplexBatch received, int use, LabelBatch decided) {
        load(columns, received, use);
        weighing = false;
        hasPriors = false;
        best.reset();
        descend(0, 0, 0);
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
        weigh(columns, received, use, noiseVariance, null, llrs);
    }

    /**
     * Computes a-posteriori LLRs for the given priors. {@link Priors#subtract} turns a batch of them into extrinsic LLRs.
     *
     * @param priors a-priori LLRs, laid out like the output; null if there are none
     */
    public void weigh(
            ComplexBatch columns,
            ComplexBatch received,
            int use,
            float[] noiseVariance,
            LlrBatch priors,
            LlrBatch llrs) {
        if (marginals == null) {
            int[] bits = new int[slots - tableSlots + 1];
            Arrays.setAll(bits, level -> level < slots - tableSlots ? labelBits : tableSlots * labelBits);
            marginals = new BitMarginals(bits);
        }
        for (int lane = 0; lane < LANES; lane++) {
            scales[lane] = 1 / noiseVariance[lane];
        }
        load(columns, received, use);
        weighing = true;
        hasPriors = priors != null;
        if (hasPriors) {
            loadPriors(priors);
        }
        descend(0, 0, 0);
        for (int slot = 0; slot <= slots - tableSlots; slot++) {
            marginals.write(slot, llrs.values(), (use * streams + slot) * labelBits * LANES);
        }
    }

    /** Scales the costs by 1/N0 at once, so that those of the priors can be added at every depth. */
    private void loadPriors(LlrBatch priors) {
        if (priorCosts == null) {
            priorCosts = new float[slots][LANES << labelBits];
        }
        for (int slot = 0; slot < slots; slot++) {
            Priors.list(priors, (firstUse * streams + slot) * labelBits, labelBits, priorCosts[slot]);
        }
        Rows.scaleLanes(matched, 0, matched.stride(), scales, 0);
        // Only the Gram matrix's lower triangle is written anew, so the rest must not grow with each call.
        for (int column = 0; slots > 1 && column < matched.rows(); column++) {
            int diagonal = gramAt + column * (matched.stride() + LANES);
            Rows.scaleLanes(matched, diagonal, (matched.rows() - column) * LANES, scales, 0);
        }
        for (int at = 0; at < energies.length; at++) {
            energies[at] *= scales[at & (LANES - 1)];
        }
        Arrays.fill(scales, 1);
    }

    private void load(ComplexBatch columns, ComplexBatch received, int use) {
        firstUse = use;
        Matrices.multiplyAdjoint(columns, 0, received, use, matched, 0);
        if (slots == 1) {
            Matrices.columnEnergies(columns, 0, energies, 0);
            return;
        }
        int step = matched.stride();
        Kernels.MATRIX.adjointProduct(
                columns,
                0,
                columns,
                0,
                step,
                LANES,
                matched,
                gramAt,
                LANES,
                step,
                matched.rows(),
                columns.rows(),
                true);
        for (int column = 0; column < matched.rows(); column++) {
            System.arraycopy(matched.re(), gramAt + column * (step + LANES), energies, column * LANES, LANES);
        }
    }

    /** @param row the offset in {@link #matched} of the row that the earlier labels leave */
    private void descend(int slot, int earlierLabels, int row) {
        int use = firstUse + slot / streams;
        int first = slot * vectors * LANES;
        int label = earlierLabels << labelBits;
        if (slot == slots - 1) {
            if (weighing) {
                int at = (label & ((1 << (tableSlots * labelBits)) - 1)) * LANES;
                best.list(
                        use,
                        matched,
                        row + first,
                        energies,
                        first,
                        vectors,
                        costs[slot],
                        scales,
                        marginals.costs(),
                        at,
                        LANES);
                if (hasPriors) {
                    Priors.add(priorCosts[slot], 0, LANES, marginals.costs(), at, LANES, 1 << labelBits);
                }
            } else {
                best.offer(use, matched, row + first, energies, first, vectors, costs[slot], label);
            }
            return;
        }
        int points = constellation.size();
        int step = matched.stride();
        int later = first + vectors * LANES;
        int next = matched.offset(1 + slot * points);
        ComplexTable weights = cancellers[constellation.turn(use)];
        for (int column = first; column < later; column += LANES) {
            best.list(use, matched, row + column, energies, column, 1, costs[slot], ones, pointCosts[slot], 0, LANES);
            if (hasPriors) {
                Priors.add(priorCosts[slot], (column - first) * points, LANES, pointCosts[slot], 0, LANES, points);
            }
            int toGram = gramAt + column / LANES * step - row;
            if (weighing && slot == slots - 2 && tableSlots > 1) {
                listLastTwo(label, row + later, row + later + toGram);
                label += points;
                continue;
            }
            Kernels.ROW.combine(
                    weights, 0, points, matched, row + later, toGram, matched, next + later, step, step - later);
            for (int point = 0; point < points; point++, label++) {
                System.arraycopy(pointCosts[slot], point * LANES, costs[slot + 1], 0, LANES);
                descend(slot + 1, label, next + point * step);
                if (weighing && slot < slots - tableSlots) {
                    marginals.close(slot + 1, label & ((1 << labelBits) - 1));
                }
            }
        }
    }

    /** Lists the costs of one column of the last slot but one, with all of its points and all labels of the last slot. */
    private void listLastTwo(int firstLabel, int at, int gram) {
        int last = slots - 1;
        int to = ((firstLabel << labelBits) & ((1 << (tableSlots * labelBits)) - 1)) * LANES;
        best.listPairs(
                firstUse + (last - 1) / streams,
                firstUse + last / streams,
                matched,
                at,
                gram,
                energies,
                last * vectors * LANES,
                vectors,
                pointCosts[last - 1],
                scales,
                marginals.costs(),
                to);
        for (int point = 0; hasPriors && point < constellation.size(); point++, to += LANES << labelBits) {
            Priors.add(priorCosts[last], 0, LANES, marginals.costs(), to, LANES, 1 << labelBits);
        }
    }
}
