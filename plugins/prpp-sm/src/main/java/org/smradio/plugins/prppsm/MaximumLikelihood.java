package org.smradio.plugins.prppsm;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.SisoReceiver;
import org.smradio.api.view.Observation;
import org.smradio.dsp.BitMarginals;
import org.smradio.dsp.detection.Priors;

/**
 * The exact minimum of (11). The samples P·A·x of a candidate depend neither on the channel nor on the lane, so they
 * are computed once, and a candidate then costs 3p multiply-adds for any number of receive antennas.
 *
 * <p>A table of all candidates could take gigabytes. It covers the last uses only, the tail, with one book for each
 * of their antenna patterns. Each choice for the earlier uses, the head, is taken out of y before the table is searched.
 */
final class MaximumLikelihood implements SisoReceiver {
    private static final int MAX_TAIL_BITS = 15;

    /** The costs of this many bits' labels stay in the first-level cache. */
    private static final int TABLE_BITS = 8;

    private final PhaseMatrix phases;
    private final Constellation constellation;
    private final int size;
    private final int tx;
    private final int spatialBits;
    private final int pointBits;
    private final int headUses;
    private final int tailUses;
    private final MatchedFilter filter;

    /** One for each rotation of the constellation at a group's first use; null for a rotation at which none starts. */
    private final CodewordSearch[] searches;

    /** {@code [use][antenna]}: the channels as the search takes them, less the head. */
    private final float[] terms;

    /** {@code [use][antenna][lane]}: the cost of the head's samples alone. */
    private final float[] headCosts;

    private final int[] channels;
    private final float[] baseCosts = new float[LANES];

    private final float[] scales = new float[LANES];

    /**
     * Allocated when soft output is first asked for. Its three levels are the head, the tail's first antenna bits, and the
     * tail's points together with as many antenna bits as fit into {@link #TABLE_BITS}.
     */
    private BitMarginals marginals;

    /** {@code [bit of the tail][lane]}. */
    private final float[] tailLlrs;

    /** The a-priori LLRs of a group in the order of a candidate's bits. */
    private final LlrBatch sortedPriors;

    /** Their costs, {@code [label][lane]}, for the head, the tail's antennas and the tail's points; made when priors first come. */
    private float[][] priorCosts;

    MaximumLikelihood(Link link) {
        phases = PrppView.phasesOf(link);
        constellation = link.alphabet().constellation();
        size = phases.size();
        tx = link.antennas().tx();
        spatialBits = link.alphabet().spatialBits();
        pointBits = constellation.bits();
        tailUses = Math.min(size, Math.max(1, MAX_TAIL_BITS / (spatialBits + pointBits)));
        headUses = size - tailUses;
        filter = new MatchedFilter(size, tx);
        searches = new CodewordSearch[constellation.points().rows()];
        for (int first = 0; first < link.uses(); first += size) {
            if (searches[constellation.turn(first)] == null) {
                searches[constellation.turn(first)] = new CodewordSearch(tails(first), 1 << (tailUses * pointBits));
            }
        }
        terms = new float[size * tx * CodewordSearch.TERM];
        headCosts = new float[size * tx * LANES];
        channels = new int[size];
        tailLlrs = new float[tailBits() * LANES];
        sortedPriors = new LlrBatch(size * (spatialBits + pointBits));
    }

    private ComplexTable tails(int firstUse) {
        return new ComplexTable(1 << tailBits(), size, (tail, row) -> {
            Complex sample = Complex.ZERO;
            for (int use = headUses; use < size; use++) {
                Complex point = constellation.points().get(constellation.turn(firstUse + use), point(tail, use));
                int column = phases.column(use, antenna(tail, use));
                sample = sample.plus(phases.entries().get(row, column).times(point));
            }
            return sample;
        });
    }

    private int tailBits() {
        return tailUses * (spatialBits + pointBits);
    }

    /** A candidate's bits are the head's labels, then the tail's antennas, then the tail's points. */
    private int antenna(int candidate, int use) {
        int shift = use < headUses
                ? (size - 1 - use) * (spatialBits + pointBits) + pointBits
                : (size - 1 - use) * spatialBits + tailUses * pointBits;
        return (candidate >>> shift) & (tx - 1);
    }

    private int point(int candidate, int use) {
        int shift = (size - 1 - use) * (use < headUses ? spatialBits + pointBits : pointBits);
        return (candidate >>> shift) & (constellation.size() - 1);
    }

    @Override
    public void detect(Observation observation, LabelBatch decided) {
        for (int first = 0; first < decided.uses(); first += size) {
            filter.load(((PrppView) observation).cells, first);
            CodewordSearch search = searches[constellation.turn(first)];
            search.reset();
            for (int head = 0; head < 1 << (size * (spatialBits + pointBits)); head += 1 << tailBits()) {
                cancel(head, first);
                for (int pattern = 0; pattern < 1 << (tailUses * spatialBits); pattern++) {
                    int firstLabel = selectChannels(head, pattern);
                    search.offer(pattern, terms, channels, baseCosts, firstLabel);
                }
            }
            for (int use = 0; use < size; use++) {
                for (int lane = 0; lane < LANES; lane++) {
                    int best = search.label(lane);
                    decided.labels()[(first + use) * LANES + lane] =
                            (antenna(best, use) << pointBits) | point(best, use);
                }
            }
        }
    }

    @Override
    public void weigh(Observation observation, LlrBatch llrs) {
        findPosteriors(observation, null, llrs);
    }

    @Override
    public void weigh(Observation observation, LlrBatch priors, LlrBatch extrinsic) {
        findPosteriors(observation, priors, extrinsic);
        Priors.subtract(priors, extrinsic);
    }

    /** @param priors null if there are none */
    private void findPosteriors(Observation observation, LlrBatch priors, LlrBatch llrs) {
        int headBits = headUses * (spatialBits + pointBits);
        int bookBits = tailUses * pointBits;
        int tableBits = Math.max(bookBits, Math.min(tailBits(), TABLE_BITS));
        int books = 1 << (tableBits - bookBits);
        if (marginals == null) {
            marginals = new BitMarginals(headBits, tailBits() - tableBits, tableBits);
        }
        for (int lane = 0; lane < LANES; lane++) {
            scales[lane] = 1 / observation.noiseVariance()[lane];
        }
        for (int first = 0; first < llrs.length() / (spatialBits + pointBits); first += size) {
            filter.load(((PrppView) observation).cells, first);
            filter.scale(scales);
            if (priors != null) {
                loadPriors(priors.values(), first * (spatialBits + pointBits) * LANES);
            }
            CodewordSearch search = searches[constellation.turn(first)];
            for (int head = 0; head < 1 << headBits; head++) {
                cancel(head << tailBits(), first);
                for (int pattern = 0; pattern < 1 << (tailUses * spatialBits); pattern++) {
                    selectChannels(head << tailBits(), pattern);
                    int at = ((pattern & (books - 1)) * LANES) << bookBits;
                    search.list(pattern, terms, channels, baseCosts, marginals.costs(), at);
                    if (priors != null) {
                        addPriors(head, pattern, at);
                    }
                    if (((pattern + 1) & (books - 1)) == 0) {
                        marginals.close(2, pattern / books);
                    }
                }
                marginals.close(1, head);
            }
            writeGroup(llrs.values(), first * (spatialBits + pointBits) * LANES, tailBits() - tableBits);
        }
    }

    private void loadPriors(float[] priors, int at) {
        int spatial = spatialBits * LANES;
        int points = pointBits * LANES;
        int head = headUses * (spatial + points);
        float[] sorted = sortedPriors.values();
        System.arraycopy(priors, at, sorted, 0, head);
        for (int use = 0; use < tailUses; use++) {
            int from = at + head + use * (spatial + points);
            System.arraycopy(priors, from, sorted, head + use * spatial, spatial);
            System.arraycopy(priors, from + spatial, sorted, head + tailUses * spatial + use * points, points);
        }
        int headBits = head / LANES;
        int patternBits = tailUses * spatialBits;
        int bookBits = tailUses * pointBits;
        if (priorCosts == null) {
            priorCosts = new float[][] {
                new float[LANES << headBits], new float[LANES << patternBits], new float[LANES << bookBits]
            };
        }
        Priors.list(sortedPriors, 0, headBits, priorCosts[0]);
        Priors.list(sortedPriors, headBits, patternBits, priorCosts[1]);
        Priors.list(sortedPriors, headBits + patternBits, bookBits, priorCosts[2]);
    }

    /** Adds to the costs of the book that has just been listed. */
    private void addPriors(int head, int pattern, int at) {
        int codewords = 1 << (tailUses * pointBits);
        Priors.add(priorCosts[0], head * LANES, 0, marginals.costs(), at, LANES, codewords);
        Priors.add(priorCosts[1], pattern * LANES, 0, marginals.costs(), at, LANES, codewords);
        Priors.add(priorCosts[2], 0, LANES, marginals.costs(), at, LANES, codewords);
    }

    /** Sorts the tail's bits back into its uses. */
    private void writeGroup(float[] llrs, int at, int middleBits) {
        int spatial = spatialBits * LANES;
        int points = pointBits * LANES;
        marginals.write(0, llrs, at);
        marginals.write(1, tailLlrs, 0);
        marginals.write(2, tailLlrs, middleBits * LANES);
        for (int use = 0; use < tailUses; use++) {
            int to = at + (headUses + use) * (spatial + points);
            System.arraycopy(tailLlrs, use * spatial, llrs, to, spatial);
            System.arraycopy(tailLlrs, tailUses * spatial + use * points, llrs, to + spatial, points);
        }
    }

    private void cancel(int head, int firstUse) {
        ComplexTable points = constellation.points();
        ComplexTable entries = phases.entries();
        for (int row = 0; row < size; row++) {
            float re = 0;
            float im = 0;
            for (int use = 0; use < headUses; use++) {
                int turn = constellation.turn(firstUse + use);
                int point = point(head, use);
                int column = phases.column(use, antenna(head, use));
                re += entries.re(row, column) * points.re(turn, point)
                        - entries.im(row, column) * points.im(turn, point);
                im += entries.re(row, column) * points.im(turn, point)
                        + entries.im(row, column) * points.re(turn, point);
            }
            for (int channel = row * tx; channel < (row + 1) * tx; channel++) {
                cancelSample(channel, re, im);
            }
        }
    }

    private void cancelSample(int channel, float re, float im) {
        if (headUses == 0) {
            System.arraycopy(filter.gains, channel * LANES, terms, channel * CodewordSearch.TERM, LANES);
            System.arraycopy(filter.outputs.re(), channel * LANES, terms, channel * CodewordSearch.TERM + LANES, LANES);
            System.arraycopy(
                    filter.outputs.im(), channel * LANES, terms, channel * CodewordSearch.TERM + 2 * LANES, LANES);
            return;
        }
        for (int lane = 0; lane < LANES; lane++) {
            int from = channel * LANES + lane;
            int to = channel * CodewordSearch.TERM + lane;
            float gain = filter.gains[from];
            terms[to] = gain;
            terms[to + LANES] = filter.outputs.re()[from] - gain * re;
            terms[to + 2 * LANES] = filter.outputs.im()[from] - gain * im;
            headCosts[from] = (float) filter.cost(from, re, im);
        }
    }

    /** Prepares the search of a tail's antenna pattern, and returns its first candidate. */
    private int selectChannels(int head, int pattern) {
        int candidate = head + (pattern << (tailUses * pointBits));
        for (int use = 0; use < size; use++) {
            channels[use] = use * tx + antenna(candidate, use);
        }
        if (headUses > 0) {
            Arrays.fill(baseCosts, 0);
            for (int channel : channels) {
                for (int lane = 0; lane < LANES; lane++) {
                    baseCosts[lane] += headCosts[channel * LANES + lane];
                }
            }
        }
        return candidate;
    }
}
