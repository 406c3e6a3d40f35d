package org.smradio.plugins.receivers.kbest;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.SisoReceiver;
import org.smradio.api.view.Observation;
import org.smradio.api.view.PerUseView;
import org.smradio.dsp.BitMarginals;
import org.smradio.dsp.SoftSymbols;
import org.smradio.dsp.detection.LogSumExp;
import org.smradio.dsp.detection.Priors;

/**
 * K-best detection of independent uses. A level of the tree is a stream, and its branches are the stream's labels, so
 * any factored alphabet fits. After each level only the cheapest nodes survive.
 *
 * <p>The LLRs sum over the leaves and over the pruned nodes, whose costs estimate the probability of their subtrees. So
 * both values of every bit have a probability, and no LLR needs clipping.
 */
public final class KBest implements SisoReceiver {
    private static final float[] ZEROS = new float[LANES];

    private final int uses;
    private final int bits;
    private final SortedElimination streams;
    private final TreeLevel[] levels;
    private final SoftSymbols symbols;
    private final BitMarginals marginals;

    /** One stream's LLRs, a-priori or a-posteriori, {@code [bit][lane]}. */
    private final LlrBatch streamLlrs;

    /** For each level, {@code [label][lane]}; and the cost of the sum over those labels. */
    private final float[][] priorCosts;

    private final float[][] priorSums;

    /** For each level: the cost of all that was pruned before it. */
    private final float[][] pruned;

    private final float[] offsets = new float[LANES];
    private final int[] nodes = new int[LANES];

    public KBest(Link link, int survivors) {
        Alphabet alphabet = link.alphabet();
        uses = link.uses();
        bits = alphabet.bitsPerStream();
        streams = new SortedElimination(link);
        levels = new TreeLevel[alphabet.streams()];
        for (int level = 0, candidates = 1; level < levels.length; level++) {
            int parents = parents(alphabet, level, survivors);
            levels[level] = new TreeLevel(alphabet, level, candidates, parents);
            candidates = parents << bits;
        }
        symbols = new SoftSymbols(link);
        marginals = new BitMarginals(bits);
        streamLlrs = new LlrBatch(bits);
        priorCosts = new float[levels.length][LANES << bits];
        priorSums = new float[levels.length][LANES];
        pruned = new float[levels.length][LANES];
    }

    private static int parents(Alphabet alphabet, int level, int survivors) {
        return (int) Math.min(survivors, Math.pow(2, (double) level * alphabet.bitsPerStream()));
    }

    /** How many nodes the search visits in each use. */
    public static long nodes(Alphabet alphabet, int survivors) {
        return IntStream.range(0, alphabet.streams())
                .mapToLong(level -> (long) parents(alphabet, level, survivors) << alphabet.bitsPerStream())
                .sum();
    }

    @Override
    public void detect(Observation observation, LabelBatch decided) {
        int last = levels.length - 1;
        for (int use = 0; use < uses; use++) {
            streams.factor((PerUseView) observation, use, null);
            levels[0].startFromRoot();
            for (int level = 0; level < last; level++) {
                levels[level].prepare(streams, ZEROS);
                levels[level].expand(use, null);
                levels[level + 1].takeSurvivors(levels[level], use, streams.means);
            }
            levels[last].prepare(streams, ZEROS);
            levels[last].findCheapest(use, nodes);
            for (int level = last; level >= 0; level--) {
                for (int lane = 0; lane < LANES; lane++) {
                    int stream = streams.order[level * LANES + lane];
                    decided.labels()[decided.offset(use, stream) + lane] = nodes[lane] & ((1 << bits) - 1);
                    nodes[lane] = levels[level].parentOf(nodes[lane], lane);
                }
            }
        }
    }

    @Override
    public void weigh(Observation observation, LlrBatch llrs) {
        for (int use = 0; use < uses; use++) {
            streams.factor((PerUseView) observation, use, null);
            search(use, null);
            writeLlrs(use, llrs);
        }
    }

    @Override
    public void weigh(Observation observation, LlrBatch priors, LlrBatch extrinsic) {
        for (int use = 0; use < uses; use++) {
            symbols.expect(priors, use);
            streams.factor((PerUseView) observation, use, symbols);
            search(use, priors);
            writeLlrs(use, extrinsic);
        }
        Priors.subtract(priors, extrinsic);
    }

    /** Here the costs keep all their constants, so that those of different levels can be summed. */
    private void search(int use, LlrBatch priors) {
        levels[0].startFromRoot();
        Arrays.fill(pruned[0], TreeLevel.IMPOSSIBLE);
        for (int level = 0; level < levels.length; level++) {
            if (level > 0) {
                levels[level].takeSurvivors(levels[level - 1], use, streams.means);
                float[] byLabel = marginals.costs();
                Arrays.fill(byLabel, TreeLevel.IMPOSSIBLE);
                levels[level - 1].addByLabel(byLabel);
                System.arraycopy(pruned[level - 1], 0, pruned[level], 0, LANES);
                LogSumExp.accumulate(byLabel, 0, LANES, ZEROS, 0, pruned[level], 0, 0, 1 << bits);
            }
            loadPriors(use, level, priors);
            for (int lane = 0; lane < LANES; lane++) {
                offsets[lane] = -priorSums[level][lane] - streams.logDeterminant(level, lane);
            }
            levels[level].prepare(streams, offsets);
            levels[level].expand(use, priors == null ? null : priorCosts[level]);
        }
    }

    private void loadPriors(int use, int level, LlrBatch priors) {
        if (priors == null) {
            Arrays.fill(priorCosts[level], 0);
            Arrays.fill(priorSums[level], (float) (-bits * Math.log(2)));
            return;
        }
        for (int lane = 0; lane < LANES; lane++) {
            int from = firstBit(use, level, lane);
            for (int at = 0; at < bits * LANES; at += LANES) {
                streamLlrs.values()[at + lane] = priors.values()[from + at];
            }
        }
        Priors.list(streamLlrs, 0, bits, priorCosts[level]);
        Arrays.fill(priorSums[level], TreeLevel.IMPOSSIBLE);
        LogSumExp.accumulate(priorCosts[level], 0, LANES, ZEROS, 0, priorSums[level], 0, 0, 1 << bits);
    }

    /** A node that was pruned before a level says nothing about its stream, so its labels share that node as the priors do. */
    private void writeLlrs(int use, LlrBatch llrs) {
        float[] byLabel = marginals.costs();
        for (int level = levels.length - 1; level >= 0; level--) {
            for (int lane = 0; lane < LANES; lane++) {
                offsets[lane] = pruned[level][lane] - priorSums[level][lane];
            }
            System.arraycopy(priorCosts[level], 0, byLabel, 0, byLabel.length);
            Priors.add(offsets, 0, 0, byLabel, 0, LANES, 1 << bits);
            levels[level].addByLabel(byLabel);
            if (level > 0) {
                levels[level].passBack(levels[level - 1]);
            }
            marginals.write(0, streamLlrs.values(), 0);
            for (int lane = 0; lane < LANES; lane++) {
                int to = firstBit(use, level, lane);
                for (int at = 0; at < bits * LANES; at += LANES) {
                    llrs.values()[to + at] = streamLlrs.values()[at + lane];
                }
            }
        }
    }

    /** Where a lane has the first LLR of the stream at a level. */
    private int firstBit(int use, int level, int lane) {
        return (use * levels.length + streams.order[level * LANES + lane]) * bits * LANES + lane;
    }
}
