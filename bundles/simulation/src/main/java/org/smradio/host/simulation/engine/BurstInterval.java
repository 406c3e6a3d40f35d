package org.smradio.host.simulation.engine;

import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * A 95 % interval for a bit error rate, where blocks are independent but the bits of a block are not.
 *
 * <p>It is Clopper and Pearson's interval, counted in bursts instead of bits. The size of a burst is the factor by
 * which the errors vary more from block to block than independent ones would. The upper end allows for one more
 * burst, which may be larger than any seen: its size is the mean of those seen and one whole block.
 */
record BurstInterval(double low, double high) {
    private static final double TAIL = 0.025;
    private static final double NORMAL_QUANTILE = NormalDistribution.of(0, 1).inverseSurvivalProbability(TAIL);

    static BurstInterval of(ErrorTally tally) {
        double bits = (double) tally.bits();
        double errors = (double) tally.bitErrors();
        double bitsPerBlock = bits / tally.draws();
        double burst = Math.min(burstSize(tally), bitsPerBlock);
        double low = errors == 0
                ? 0
                : BetaDistribution.of(errors / burst, (bits - errors) / burst + 1)
                        .inverseCumulativeProbability(TAIL);
        if (errors == bits) {
            return new BurstInterval(low, 1);
        }
        double unseen = burst + (bitsPerBlock - burst) / (1.0 + tally.blockErrors());
        double widened = (burst * errors + unseen * unseen) / (errors + unseen);
        double high = BetaDistribution.of((errors + unseen) / widened, (bits - errors) / widened)
                .inverseSurvivalProbability(TAIL);
        return new BurstInterval(low, high);
    }

    private static double burstSize(ErrorTally tally) {
        double blocks = (double) tally.draws();
        double errors = (double) tally.bitErrors();
        double independentVariance = errors * (1 - errors / tally.bits());
        if (blocks < 2 || independentVariance == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double variance = (tally.squaredBitErrors() - errors * errors / blocks) * blocks / (blocks - 1);
        // The variance is itself an estimate, which matters for few blocks.
        double student = TDistribution.of(Math.min(blocks - 1, 1e6)).inverseSurvivalProbability(TAIL) / NORMAL_QUANTILE;
        return Math.max(1, variance / independentVariance) * student * student;
    }
}
