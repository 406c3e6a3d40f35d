package org.smradio.host.simulation.engine;

import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * A 95 % interval for an error rate, where frames are independent but the bits or the codewords of a frame are not.
 *
 * <p>It is Clopper and Pearson's interval, counted in bursts instead of single trials. The size of a burst is the factor
 * by which the errors vary more from frame to frame than independent ones would. The upper end allows for one more
 * burst, which may be larger than any seen: its size is the mean of those seen and one whole frame.
 */
record BurstInterval(double low, double high) {
    private static final double TAIL = 0.025;
    private static final double NORMAL_QUANTILE = NormalDistribution.of(0, 1).inverseSurvivalProbability(TAIL);

    static BurstInterval ofBits(ErrorTally tally) {
        return of(tally, tally.bits(), tally.bitErrors(), tally.squaredBitErrors());
    }

    /** With one block in each frame, this is the plain Clopper-Pearson interval. */
    static BurstInterval ofBlocks(ErrorTally tally) {
        return of(tally, tally.blocks(), tally.blockErrors(), tally.squaredBlockErrors());
    }

    private static BurstInterval of(ErrorTally tally, long trials, long errors, long squaredErrors) {
        double trialsPerFrame = (double) trials / tally.draws();
        double burst = Math.min(burstSize(tally.draws(), trials, errors, squaredErrors), trialsPerFrame);
        double low = errors == 0
                ? 0
                : BetaDistribution.of(errors / burst, (trials - errors) / burst + 1)
                        .inverseCumulativeProbability(TAIL);
        if (errors == trials) {
            return new BurstInterval(low, 1);
        }
        // Kish's effective number of frames with errors. It is their count if all have equally many wrong blocks.
        double wrongFrames = Math.pow((double) tally.blockErrors(), 2) / Math.max(1, tally.squaredBlockErrors());
        double unseen = burst + (trialsPerFrame - burst) / (1 + wrongFrames);
        double widened = (burst * errors + unseen * unseen) / (errors + unseen);
        double high = BetaDistribution.of((errors + unseen) / widened, (trials - errors) / widened)
                .inverseSurvivalProbability(TAIL);
        return new BurstInterval(low, high);
    }

    private static double burstSize(long frames, long trials, long errors, long squaredErrors) {
        double independentVariance = errors * (1 - (double) errors / trials);
        if (frames < 2 || independentVariance == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double variance = (squaredErrors - (double) errors * errors / frames) * frames / (frames - 1);
        // The variance is itself an estimate, which matters for few frames.
        double student =
                TDistribution.of(Math.min(frames - 1.0, 1e6)).inverseSurvivalProbability(TAIL) / NORMAL_QUANTILE;
        return Math.max(1, variance / independentVariance) * student * student;
    }
}
