package org.smradio.plugins.zpsc;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.SisoReceiver;
import org.smradio.api.view.BandedView;
import org.smradio.api.view.Observation;
import org.smradio.dsp.detection.Priors;
import org.smradio.dsp.linalg.BandedGram;

/**
 * Maximum-likelihood sequence detection (4) by the Viterbi algorithm, on the junction tree of Fig. 2. A state is the
 * symbols of the last P − 1 uses, the newest first, so each use takes (Nt·M)^P branches: Proposition 2.
 */
final class Trellis implements SisoReceiver {
    private final Alphabet alphabet;
    private final BranchMetrics branches;
    private final int bits;
    private final int uses;

    /** Uses in a state. */
    private final int memory;

    private final int states;

    /** {@code [state][lane]}. */
    private final float[] zeros;

    /**
     * {@code [use / usesPerWord][state][lane]}: the oldest symbol of the best way into each state. Several uses share a
     * word, so that long frames stay in the cache.
     */
    private final int[] survivors;

    private final int usesPerWord;
    private final float[] leastCosts = new float[LANES];
    private final int[] path = new int[LANES];

    /** {@code [state][lane]}. */
    private float[] costs;

    private float[] nextCosts;

    /** Allocated when soft output is first asked for. */
    private Bcjr soft;

    Trellis(Link link) {
        alphabet = link.alphabet();
        branches = new BranchMetrics(link);
        bits = alphabet.bitsPerUse();
        uses = branches.uses;
        memory = branches.memory;
        states = branches.symbols * branches.histories;
        usesPerWord = Integer.SIZE / bits;
        zeros = new float[states * LANES];
        survivors = new int[memory == 0 ? 0 : ((uses - 1) / usesPerWord + 1) * states * LANES];
        costs = new float[states * LANES];
        nextCosts = new float[states * LANES];
    }

    /** What the constructor will allocate, for a trellis whose branches can be counted in an {@code int}. */
    static long bytes(Link link) {
        BandedView shape = (BandedView) link.observation();
        int bits = link.alphabet().bitsPerUse();
        int lags = BandedGram.lags(shape, link.taps());
        long states = 1L << (bits * Math.max(lags - 1, 1));
        long words = lags == 1 ? 0 : (shape.usesPerFrame() - 1) / (Integer.SIZE / bits) + 1;
        return ((words + 3) * states + BranchMetrics.floats(link.alphabet(), lags)) * Float.BYTES * LANES;
    }

    @Override
    public void detect(Observation observation, LabelBatch decided) {
        BandedView view = (BandedView) observation;
        for (int frame = 0; frame < view.frames(); frame++) {
            branches.load(view, frame, false);
            if (memory == 0) {
                for (int use = 0; use < uses; use++) {
                    branches.own(use, zeros, costs);
                    findCheapest(bits);
                    write(frame * uses + use, 0, decided);
                }
            } else {
                Arrays.fill(costs, 0);
                for (int use = 0; use < uses; use++) {
                    advance(use);
                }
                traceBack(frame * uses, decided);
            }
        }
    }

    @Override
    public void weigh(Observation observation, LlrBatch llrs) {
        bcjr().computeLlrs((BandedView) observation, null, llrs);
    }

    @Override
    public void weigh(Observation observation, LlrBatch priors, LlrBatch extrinsic) {
        bcjr().computeLlrs((BandedView) observation, priors, extrinsic);
        Priors.subtract(priors, extrinsic);
    }

    private Bcjr bcjr() {
        if (soft == null) {
            soft = new Bcjr(bits, branches);
        }
        return soft;
    }

    private void advance(int use) {
        int histories = branches.histories;
        // Costs are kept relative to state 0, since their growth would cost precision in a long frame.
        branches.own(use, costs, nextCosts);
        int word = use / usesPerWord * states * LANES;
        float[] pairs = branches.pairs(use, memory);
        for (int symbol = 0; symbol < branches.symbols; symbol++) {
            branches.addHistories(use, symbol, nextCosts);
            int at = symbol * histories * LANES;
            int row = branches.row(use, memory, symbol);
            TrellisKernels.INSTANCE.merge(costs, pairs, row, bits, nextCosts, at, histories, survivors, word + at);
        }
        float[] spare = costs;
        costs = nextCosts;
        nextCosts = spare;
    }

    private void findCheapest(int stateBits) {
        Arrays.fill(path, 0);
        Arrays.fill(leastCosts, 0);
        TrellisKernels.INSTANCE.merge(costs, zeros, 0, stateBits, leastCosts, 0, 1, path, 0);
    }

    private void traceBack(int first, LabelBatch decided) {
        findCheapest(bits * memory);
        for (int use = uses - 1; use >= 0; use--) {
            write(first + use, bits * (memory - 1), decided);
            int word = use / usesPerWord;
            int shift = (Math.min(uses, (word + 1) * usesPerWord) - 1 - use) * bits;
            for (int lane = 0; lane < LANES; lane++) {
                int oldest = (survivors[(word * states + path[lane]) * LANES + lane] >>> shift) & ((1 << bits) - 1);
                path[lane] = ((path[lane] << bits) | oldest) & (states - 1);
            }
        }
    }

    /** Splits the symbol above the lowest {@code shift} bits of {@link #path} into its streams' labels. */
    private void write(int use, int shift, LabelBatch decided) {
        int labelBits = alphabet.bitsPerStream();
        for (int stream = 0; stream < alphabet.streams(); stream++) {
            int below = shift + (alphabet.streams() - 1 - stream) * labelBits;
            int at = decided.offset(use, stream);
            for (int lane = 0; lane < LANES; lane++) {
                decided.labels()[at + lane] = (path[lane] >>> below) & ((1 << labelBits) - 1);
            }
        }
    }
}
