package org.smradio.plugins.zpsc;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.stage.Link;
import org.smradio.api.view.BandedView;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;
import org.smradio.dsp.linalg.BandedGram;

/**
 * The branch metrics, or local kernels, of Section III, in Ungerboeck's form. Less a constant, ½‖y − Hx‖² is the sum
 * over the uses k of an own cost, ½·xₖᴴG₀xₖ − Re xₖᴴ(Hᴴy)ₖ, and of a pair cost Re xₖᴴGₗxₖ₋ₗ for each lag l below P. The
 * pair costs are the same all along the frame, and no cost grows with the receive antennas. A symbol is the labels of
 * all streams of a use.
 */
final class BranchMetrics {
    /** The uses of a frame, and the earlier uses that reach into each: P − 1. */
    final int uses;

    final int memory;
    final int symbols;

    /** States that share their newest symbol. A state is {@code newest·histories + history}. */
    final int histories;

    /** {@code [symbol][lane]}. It stands for the pair costs with uses before the frame. */
    final float[] zeros;

    private final Constellation constellation;
    private final BandedGram gram;

    /** For each rotation of the constellation: {@code [symbol][antenna]}. */
    private final ComplexTable[] vectors;

    private final ComplexTable[] conjugates;

    /** For each rotation of the later use, and each lag from 1: {@code [later symbol][earlier symbol]}, real parts. */
    private final ComplexBatch[][] pairs;

    private final ComplexBatch block;
    private final ComplexBatch blockTimesVectors;
    private final ComplexBatch matched;
    private final ComplexBatch correlations;
    private final float[] halfEnergies;
    private final float[] scales = new float[LANES];

    /** The index in its block of the frame's use 0. */
    private int first;

    BranchMetrics(Link link) {
        Alphabet alphabet = link.alphabet();
        int tx = alphabet.antennas();
        gram = new BandedGram((BandedView) link.observation(), link.taps());
        constellation = alphabet.constellation();
        uses = ((BandedView) link.observation()).usesPerFrame();
        memory = gram.blocks().count() - 1;
        symbols = 1 << alphabet.bitsPerUse();
        histories = 1 << (alphabet.bitsPerUse() * Math.max(memory - 1, 0));
        zeros = new float[symbols * LANES];
        vectors = new ComplexTable[alphabet.constellation().points().rows()];
        Arrays.setAll(vectors, turn -> vectors(alphabet, turn));
        conjugates = Arrays.stream(vectors).map(ComplexTable::conjugate).toArray(ComplexTable[]::new);
        pairs = new ComplexBatch[vectors.length][memory];
        for (ComplexBatch[] byLag : pairs) {
            Arrays.setAll(byLag, lag -> new ComplexBatch(symbols, symbols));
        }
        block = new ComplexBatch(1, tx, tx);
        blockTimesVectors = new ComplexBatch(tx, symbols);
        matched = new ComplexBatch(tx, 1);
        correlations = new ComplexBatch(symbols, 1);
        halfEnergies = new float[symbols * LANES];
    }

    /** The floats that one lane's tables take. */
    static long floats(Alphabet alphabet, int lags) {
        long symbols = 1L << alphabet.bitsPerUse();
        long turns = alphabet.constellation().points().rows();
        return 2 * symbols * (turns * (lags - 1) * symbols + alphabet.antennas() + 2);
    }

    private static ComplexTable vectors(Alphabet alphabet, int turn) {
        Constellation constellation = alphabet.constellation();
        int bits = alphabet.bitsPerStream();
        return new ComplexTable(1 << alphabet.bitsPerUse(), alphabet.antennas(), (symbol, antenna) -> {
            int laterStreams = alphabet.streams() - 1 - antenna / alphabet.width();
            int label = (symbol >>> (laterStreams * bits)) & ((1 << bits) - 1);
            return alphabet.spatial()
                    .get(label >>> constellation.bits(), antenna % alphabet.width())
                    .times(constellation.points().get(turn, label % constellation.size()));
        });
    }

    /** With {@code inNats}, every cost is multiplied by 2/N0, which makes it minus the logarithm of a likelihood. */
    void load(BandedView view, int frame, boolean inNats) {
        first = frame * uses;
        gram.load(view, frame);
        if (inNats) {
            for (int lane = 0; lane < LANES; lane++) {
                scales[lane] = 2 / view.noiseVariance()[lane];
            }
            Rows.scaleLanes(gram.blocks(), 0, gram.blocks().re().length, scales, 0);
            Rows.scaleLanes(gram.matched(), 0, gram.matched().re().length, scales, 0);
        }
        loadEnergies();
        for (int lag = 1; lag <= memory; lag++) {
            block.copyFrom(gram.blocks(), lag, 0, 1);
            for (int turn = 0; turn < vectors.length; turn++) {
                Rows.project(vectors[Math.floorMod(turn - lag, vectors.length)], block, blockTimesVectors);
                Rows.combine(conjugates[turn], blockTimesVectors, pairs[turn][lag - 1]);
            }
        }
    }

    /** A rotation has magnitude 1, so it does not change the energies. */
    private void loadEnergies() {
        block.copyFrom(gram.blocks(), 0, 0, 1);
        Matrices.mirror(block, 0);
        Rows.project(vectors[0], block, blockTimesVectors);
        Arrays.fill(halfEnergies, 0);
        for (int antenna = 0; antenna < block.rows(); antenna++) {
            for (int symbol = 0; symbol < symbols; symbol++) {
                float re = vectors[0].re(symbol, antenna) / 2;
                float im = vectors[0].im(symbol, antenna) / 2;
                int at = blockTimesVectors.offset(antenna, symbol);
                for (int lane = 0; lane < LANES; lane++) {
                    halfEnergies[symbol * LANES + lane] +=
                            re * blockTimesVectors.re()[at + lane]
                                    + im * blockTimesVectors.im()[at + lane];
                }
            }
        }
    }

    /** Writes the own cost of every symbol of a use, less {@code offsets[lane]}, at the first of its states. */
    void own(int use, float[] offsets, float[] costs) {
        int step = histories * LANES;
        int from = gram.matched().offset(use);
        System.arraycopy(gram.matched().re(), from, matched.re(), 0, matched.re().length);
        System.arraycopy(gram.matched().im(), from, matched.im(), 0, matched.im().length);
        Rows.combine(conjugates[constellation.turn(first + use)], matched, correlations);
        float[] re = correlations.re();
        for (int symbol = 0; symbol < symbols; symbol++) {
            for (int lane = 0; lane < LANES; lane++) {
                int at = symbol * LANES + lane;
                costs[symbol * step + lane] = halfEnergies[at] - re[at] - offsets[lane];
            }
        }
    }

    /** Spreads a symbol's own cost over its states, adding the pair costs with the uses that those states hold. */
    void addHistories(int use, int symbol, float[] costs) {
        for (int lag = 1, paths = 1; lag < memory; lag++, paths *= symbols) {
            int at = symbol * histories * LANES;
            TrellisKernels.INSTANCE.branch(costs, at, paths, pairs(use, lag), row(use, lag, symbol), symbols);
        }
    }

    /** The pair costs of a use at a lag. Those of one symbol are {@code [earlier symbol][lane]} from {@link #row} on. */
    float[] pairs(int use, int lag) {
        return lag <= use ? pairs[constellation.turn(first + use)][lag - 1].re() : zeros;
    }

    int row(int use, int lag, int symbol) {
        return lag <= use ? symbol * symbols * LANES : 0;
    }
}
