package org.smradio.plugins.zpsc;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.BandedView;
import org.smradio.dsp.BitMarginals;
import org.smradio.dsp.detection.LogSumExp;
import org.smradio.dsp.linalg.BandedGram;

/**
 * Exact LLRs on the {@link Trellis}, by the algorithm of Bahl, Cocke, Jelinek and Raviv with log-sum-exp. States are
 * numbered as there: a state is {@code newest·histories + history}, and comes from {@code history·symbols + oldest}.
 */
final class ForwardBackward {
    /** A frame whose forward costs take more keeps them only at every √K-th use, and finds the rest twice. */
    private static final long MOST_BYTES_KEPT = 32 << 20;

    /** The cost of a state that no branch has reached yet. */
    private static final float UNREACHED = 1e30f;

    private final Alphabet alphabet;
    private final BranchCosts branches;
    private final int uses;
    private final int memory;
    private final int symbols;
    private final int histories;

    /** {@code [use mod its length][state][lane]}: after each use of one stretch of the frame. */
    private final float[][] forward;

    /** {@code [stretch][state][lane]}: before each stretch. */
    private final float[][] checkpoints;

    private final float[] backward;
    private final float[] work;
    private final float[] zeros;
    private final BitMarginals marginals;

    ForwardBackward(Link link, BranchCosts branches) {
        this.branches = branches;
        BandedView shape = (BandedView) link.observation();
        alphabet = link.alphabet();
        uses = shape.usesPerFrame();
        memory = BandedGram.lags(shape, link.taps()) - 1;
        symbols = 1 << alphabet.bitsPerUse();
        histories = 1 << (alphabet.bitsPerUse() * Math.max(memory - 1, 0));
        int floats = symbols * histories * LANES;
        int stretch = (long) uses * floats * Float.BYTES <= MOST_BYTES_KEPT ? uses : (int) Math.ceil(Math.sqrt(uses));
        forward = new float[memory == 0 ? 0 : stretch][floats];
        checkpoints = new float[memory == 0 ? 0 : (uses - 1) / stretch + 1][floats];
        backward = new float[floats];
        work = new float[floats];
        zeros = new float[symbols * LANES];
        marginals = new BitMarginals(alphabet.bitsPerUse());
    }

    void weigh(BandedView view, LlrBatch llrs) {
        for (int frame = 0; frame < view.frames(); frame++) {
            branches.loadInNats(view, frame);
            int first = frame * uses;
            if (memory == 0) {
                for (int use = 0; use < uses; use++) {
                    branches.own(use, turn(first + use), zeros, marginals.costs(), LANES);
                    write(first + use, llrs);
                }
            } else {
                weighFrame(first, llrs);
            }
        }
    }

    private void weighFrame(int first, LlrBatch llrs) {
        int last = checkpoints.length - 1;
        for (int stretch = 0; stretch < last; stretch++) {
            goForward(first, stretch);
            System.arraycopy(forward[forward.length - 1], 0, checkpoints[stretch + 1], 0, work.length);
        }
        Arrays.fill(backward, 0);
        for (int stretch = last; stretch >= 0; stretch--) {
            for (int use = goForward(first, stretch) - 1; use >= stretch * forward.length; use--) {
                findPosterior(forward[use % forward.length]);
                write(first + use, llrs);
                if (use > 0) {
                    stepBack(use, turn(first + use));
                }
            }
        }
    }

    /** Returns the use after the stretch. */
    private int goForward(int first, int stretch) {
        float[] before = checkpoints[stretch];
        int end = Math.min(uses, (stretch + 1) * forward.length);
        for (int use = stretch * forward.length; use < end; use++) {
            float[] after = forward[use % forward.length];
            stepForward(use, turn(first + use), before, after);
            before = after;
        }
        return end;
    }

    private void stepForward(int use, int turn, float[] before, float[] after) {
        Arrays.fill(after, UNREACHED);
        float[] pairs = memory <= use ? branches.pairs(turn, memory) : zeros;
        for (int oldest = 0; oldest < symbols; oldest++) {
            for (int symbol = 0; symbol < symbols; symbol++) {
                int pair = memory <= use ? (symbol * symbols + oldest) * LANES : 0;
                int at = symbol * histories * LANES;
                LogSumExp.accumulate(before, oldest * LANES, symbols * LANES, pairs, pair, after, at, LANES, histories);
            }
        }
        findStateCosts(use, turn, before);
        add(work, after);
    }

    private void stepBack(int use, int turn) {
        findStateCosts(use, turn, backward);
        add(backward, work);
        Arrays.fill(backward, UNREACHED);
        float[] pairs = memory <= use ? branches.pairs(turn, memory) : zeros;
        for (int symbol = 0; symbol < symbols; symbol++) {
            for (int oldest = 0; oldest < symbols; oldest++) {
                int pair = memory <= use ? (symbol * symbols + oldest) * LANES : 0;
                int at = symbol * histories * LANES;
                LogSumExp.accumulate(
                        work, at, LANES, pairs, pair, backward, oldest * LANES, symbols * LANES, histories);
            }
        }
    }

    /** Into {@link #work}: the part of a branch's cost that its new state settles, less the cost of some state 0. */
    private void findStateCosts(int use, int turn, float[] offsets) {
        branches.own(use, turn, offsets, work, histories * LANES);
        for (int symbol = 0; symbol < symbols; symbol++) {
            for (int lag = 1, paths = 1; lag < memory; lag++, paths *= symbols) {
                float[] pairs = lag <= use ? branches.pairs(turn, lag) : zeros;
                int row = lag <= use ? symbol * symbols * LANES : 0;
                TrellisKernels.INSTANCE.branch(work, symbol * histories * LANES, paths, pairs, row, symbols);
            }
        }
    }

    /** Overwrites the forward costs. */
    private void findPosterior(float[] costs) {
        add(backward, costs);
        int step = histories * LANES;
        Arrays.fill(marginals.costs(), UNREACHED);
        for (int history = 0; history < step; history += LANES) {
            LogSumExp.accumulate(costs, history, step, zeros, 0, marginals.costs(), 0, LANES, symbols);
        }
    }

    private static void add(float[] more, float[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += more[i];
        }
    }

    private int turn(int use) {
        return alphabet.constellation().turn(use);
    }

    private void write(int use, LlrBatch llrs) {
        marginals.write(0, llrs.values(), use * alphabet.bitsPerUse() * LANES);
    }
}
