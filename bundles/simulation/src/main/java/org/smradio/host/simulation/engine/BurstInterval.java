package org.smradio.host.simulation.engine;

import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * A 95 % interval for a bit error rate, where blocks are independent but the bits of a block are not.
 *
 * <p>It is Clopper and Pearson's interval, counted in bursts instead of bits. The size of a burst is the factor by
 * which the errors vary more from block to block than independent ones would. The upper end allows for one more
 * burst, which may be larger than any seen: a whole block when there was no error, and less with each wrong block.
 */
record BurstInterval(double low, double high) {
    private static final double TAIL = 0.025;
    private static final double NORMAL_QUANTILE = NormalDistribution.of(0, 1).inverseSurvivalProbability(TAIL);

    static BurstInterval of(ErrorTally tally) {
        double bits = (double) tally.bits();
        double errors = (double) tally.bitErrors();
        double bitsPerBlock = bits / tally.draws();
        double burst = Math.min(burstSize(tally), bitsPerBlock);
        double low = errors == 0 ? 0 : countedInBursts(errors, bits, burst).inverseCumulativeProbability(TAIL);
        if (errors == bits) {
            return new BurstInterval(low, 1);
        }
        double unseen = burst + (bitsPerBlock - burst) / Math.pow(1.0 + tally.blockErrors(), 2);
        double withUnseen = Math.min(errors + unseen, bits);
        double burstWithUnseen = (burst * errors + unseen * unseen) / (errors + unseen);
        return new BurstInterval(
                low, countedInBursts(withUnseen, bits, burstWithUnseen).inverseSurvivalProbability(TAIL));
    }

    private static BetaDistribution countedInBursts(double errors, double bits, double burst) {
        return BetaDistribution.of(errors / burst, (bits - errors) / burst + 1);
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
