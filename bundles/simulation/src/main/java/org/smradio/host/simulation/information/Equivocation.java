package org.smradio.host.simulation.information;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.smradio.host.simulation.Estimate;

/**
 * The conditional entropy of a bit, summed over blocks. Each block adds its mean in fixed point, so the sums do not depend on the
 * order of the blocks. One less the equivocation is the information.
 *
 * @param sums {@link #SUMS} for each of several series: the sum, and the high and the low part of the sum of squares
 */
public record Equivocation(List<Long> sums) implements Serializable {
    public static final int SUMS = 3;
    public static final Equivocation EMPTY = new Equivocation(List.of());

    /** The whole number for one bit. */
    static final int UNIT = 1 << 20;

    private static final int LOW_BITS = 26;
    private static final double TAIL = 0.025;

    /** The best scale of some LLRs, and their information at it. */
    public record Best(double scale, Estimate information) {}

    /** Collects the sums of one task. */
    public static final class Counter {
        private final long[] sums;

        public Counter(int series) {
            sums = new long[SUMS * series];
        }

        /** Adds a block, whose equivocation is {@code total} over this many bits. */
        void add(int series, long total, long bits) {
            long mean = (total + bits / 2) / bits;
            sums[SUMS * series] += mean;
            sums[SUMS * series + 1] += (mean * mean) >> LOW_BITS;
            sums[SUMS * series + 2] += (mean * mean) & ((1 << LOW_BITS) - 1);
        }

        public Equivocation sums() {
            return new Equivocation(
                    IntStream.range(0, sums.length).mapToObj(i -> sums[i]).toList());
        }
    }

    public int series() {
        return sums.size() / SUMS;
    }

    public Equivocation plus(Equivocation other) {
        return sums.isEmpty()
                ? other
                : new Equivocation(IntStream.range(0, sums.size())
                        .mapToObj(i -> Math.addExact(sums.get(i), other.sums.get(i)))
                        .toList());
    }

    /** In bits for each bit. */
    public Estimate information(int series, long blocks) {
        return around(1 - mean(series, blocks), series, blocks);
    }

    /** For the {@link BitMetrics#SCALES} series from {@code first} on. A parabola fills in between the scales. */
    public Best atBestScale(int first, long blocks) {
        int best = BitMetrics.UNSCALED;
        for (int scale = 0; scale < BitMetrics.SCALES; scale++) {
            best = mean(first + scale, blocks) < mean(first + best, blocks) ? scale : best;
        }
        double least = mean(first + best, blocks);
        double below = best == 0 ? 0 : mean(first + best - 1, blocks) - least;
        double above = best == BitMetrics.SCALES - 1 ? 0 : mean(first + best + 1, blocks) - least;
        if (below == 0 || above == 0) {
            return new Best(Double.NaN, information(first + best, blocks));
        }
        double offset = (below - above) / (2 * (below + above));
        double gain = Math.min(least / 2, (below - above) * offset / 4);
        return new Best(BitMetrics.scale(best + offset), around(1 - least + gain, first + best, blocks));
    }

    private double mean(int series, long blocks) {
        return (double) sums.get(SUMS * series) / UNIT / blocks;
    }

    /**
     * Student's interval over the blocks. By the rule of three, a share of 3/blocks may be unlike any block that was seen,
     * which matters where nearly all blocks are alike, as at a high SNR.
     */
    private Estimate around(double value, int series, long blocks) {
        double held = limit(value);
        if (blocks < 2) {
            return new Estimate(held, 0, 1);
        }
        BigInteger squares = BigInteger.valueOf(sums.get(SUMS * series + 1))
                .shiftLeft(LOW_BITS)
                .add(BigInteger.valueOf(sums.get(SUMS * series + 2)));
        double spread = squares.multiply(BigInteger.valueOf(blocks))
                .subtract(BigInteger.valueOf(sums.get(SUMS * series)).pow(2))
                .doubleValue();
        double student = TDistribution.of(Math.min(blocks - 1.0, 1e6)).inverseSurvivalProbability(TAIL);
        double half = student * Math.sqrt(Math.max(0, spread) / (blocks - 1)) / blocks / UNIT;
        double unseen = 3.0 / blocks;
        return new Estimate(
                held,
                limit(value - StrictMath.hypot(half, unseen * held)),
                limit(value + StrictMath.hypot(half, unseen * (1 - held))));
    }

    private static double limit(double information) {
        return Math.max(0, Math.min(1, information));
    }
}
