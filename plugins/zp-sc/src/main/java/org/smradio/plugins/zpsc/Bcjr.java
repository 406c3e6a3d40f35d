package org.smradio.plugins.zpsc;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.view.BandedView;
import org.smradio.dsp.BitMarginals;
import org.smradio.dsp.detection.LogSumExp;
import org.smradio.dsp.detection.Priors;

/**
 * Exact LLRs on the {@link Trellis}, by the algorithm of Bahl, Cocke, Jelinek and Raviv with log-sum-exp. States are
 * numbered as there: a state is {@code newest·histories + history}, and comes from {@code history·symbols + oldest}.
 */
final class Bcjr {
    /** If a frame's forward metrics take more, only every √K-th is stored and the rest are recomputed. */
    private static final long MAX_BYTES_KEPT = 32 << 20;

    /** The cost of a state that no branch has reached yet. */
    private static final float UNREACHED = 1e30f;

    private final int bits;
    private final BranchMetrics branches;
    private final int uses;
    private final int memory;
    private final int symbols;
    private final int histories;

    /** {@code [use mod its length][state][lane]}: the forward metrics after each use of one segment of the frame. */
    private final float[][] forward;

    /** {@code [segment][state][lane]}: the forward metrics before each segment. */
    private final float[][] checkpoints;

    private final float[] backward;
    private final float[] work;
    private final BitMarginals marginals;

    /** {@code [symbol][lane]}. */
    private final float[] priorCosts;

    /** Of the batch in hand; null if it has none. */
    private LlrBatch priors;

    /** The index in its block of the frame's use 0. */
    private int first;

    Bcjr(int bits, BranchMetrics branches) {
        this.branches = branches;
        this.bits = bits;
        uses = branches.uses;
        memory = branches.memory;
        symbols = branches.symbols;
        histories = branches.histories;
        int floats = symbols * histories * LANES;
        int segment = (long) uses * floats * Float.BYTES <= MAX_BYTES_KEPT ? uses : (int) Math.ceil(Math.sqrt(uses));
        forward = new float[memory == 0 ? 0 : segment][floats];
        checkpoints = new float[memory == 0 ? 0 : (uses - 1) / segment + 1][floats];
        backward = new float[floats];
        work = new float[floats];
        marginals = new BitMarginals(bits);
        priorCosts = new float[symbols * LANES];
    }

    /** Writes a-posteriori LLRs, for a-priori ones or for null. */
    void computeLlrs(BandedView view, LlrBatch given, LlrBatch llrs) {
        priors = given;
        for (int frame = 0; frame < view.frames(); frame++) {
            branches.load(view, frame, true);
            first = frame * uses;
            if (memory == 0) {
                for (int use = 0; use < uses; use++) {
                    findOwnCosts(use, branches.zeros, marginals.costs());
                    marginals.write(0, llrs.values(), (first + use) * bits * LANES);
                }
            } else {
                frameLlrs(llrs);
            }
        }
    }

    private void frameLlrs(LlrBatch llrs) {
        int last = checkpoints.length - 1;
        for (int segment = 0; segment < last; segment++) {
            goForward(segment);
            System.arraycopy(forward[forward.length - 1], 0, checkpoints[segment + 1], 0, work.length);
        }
        Arrays.fill(backward, 0);
        for (int segment = last; segment >= 0; segment--) {
            for (int use = goForward(segment) - 1; use >= segment * forward.length; use--) {
                findPosterior(forward[use % forward.length]);
                marginals.write(0, llrs.values(), (first + use) * bits * LANES);
                if (use > 0) {
                    stepBack(use);
                }
            }
        }
    }

    /** Runs the forward recursion over a segment, and returns the use after it. */
    private int goForward(int segment) {
        float[] before = checkpoints[segment];
        int end = Math.min(uses, (segment + 1) * forward.length);
        for (int use = segment * forward.length; use < end; use++) {
            float[] after = forward[use % forward.length];
            stepForward(use, before, after);
            before = after;
        }
        return end;
    }

    private void stepForward(int use, float[] before, float[] after) {
        Arrays.fill(after, UNREACHED);
        float[] pairs = branches.pairs(use, memory);
        for (int oldest = 0; oldest < symbols; oldest++) {
            for (int symbol = 0; symbol < symbols; symbol++) {
                int pair = branches.row(use, memory, symbol) + oldest * LANES;
                int at = symbol * histories * LANES;
                LogSumExp.accumulate(before, oldest * LANES, symbols * LANES, pairs, pair, after, at, LANES, histories);
            }
        }
        findStateCosts(use, before);
        add(work, after);
    }

    private void stepBack(int use) {
        findStateCosts(use, backward);
        add(backward, work);
        Arrays.fill(backward, UNREACHED);
        float[] pairs = branches.pairs(use, memory);
        for (int symbol = 0; symbol < symbols; symbol++) {
            for (int oldest = 0; oldest < symbols; oldest++) {
                int pair = branches.row(use, memory, symbol) + oldest * LANES;
                int at = symbol * histories * LANES;
                LogSumExp.accumulate(
                        work, at, LANES, pairs, pair, backward, oldest * LANES, symbols * LANES, histories);
            }
        }
    }

    /** Writes to {@link #work} the part of a branch's cost that depends on its new state, relative to state 0. */
    private void findStateCosts(int use, float[] offsets) {
        findOwnCosts(use, offsets, work);
        for (int symbol = 0; symbol < symbols; symbol++) {
            branches.addHistories(use, symbol, work);
        }
    }

    private void findOwnCosts(int use, float[] offsets, float[] costs) {
        branches.own(use, offsets, costs);
        if (priors != null) {
            Priors.list(priors, (first + use) * bits, bits, priorCosts);
            Priors.add(priorCosts, 0, LANES, costs, 0, histories * LANES, symbols);
        }
    }

    /** Overwrites the forward costs. */
    private void findPosterior(float[] costs) {
        add(backward, costs);
        int step = histories * LANES;
        Arrays.fill(marginals.costs(), UNREACHED);
        for (int history = 0; history < step; history += LANES) {
            LogSumExp.accumulate(costs, history, step, branches.zeros, 0, marginals.costs(), 0, LANES, symbols);
        }
    }

    private static void add(float[] more, float[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += more[i];
        }
    }
}
