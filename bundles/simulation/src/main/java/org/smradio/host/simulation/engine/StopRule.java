package org.smradio.host.simulation.engine;

import java.util.OptionalLong;
import org.smradio.host.experiment.Stop;

/**
 * Decides from the counts alone where a point ends, so that it ends at the same block however it was split into tasks.
 *
 * @param cycle a stop on errors waits for a multiple of this many blocks
 */
public record StopRule(Stop stop, int cycle) {
    private long wantedErrors() {
        return stop.blockErrors().orElse(Long.MAX_VALUE);
    }

    public boolean isMetBy(TaskResult work) {
        Tally tally = work.tally();
        return tally.blocks() >= lastBlock(tally)
                || (tally.blocks() > 0 && work.seconds() >= stop.seconds().orElse(Double.POSITIVE_INFINITY));
    }

    /** The number of blocks that the point will not pass. */
    long lastBlock(Tally tally) {
        if (tally.blockErrors() < wantedErrors()) {
            return stop.maxBlocks();
        }
        return Math.min(stop.maxBlocks(), (tally.blocks() + cycle - 1) / cycle * cycle);
    }

    /** Block errors after which the rule must be asked again. */
    long errorBudget(Tally tally) {
        boolean counting = stop.blockErrors().isPresent() && tally.blockErrors() < wantedErrors();
        return counting ? wantedErrors() - tally.blockErrors() : Long.MAX_VALUE;
    }

    /** A guess at the blocks that are still needed. While errors are few, it errs on the low side. */
    public double blocksLeft(Tally tally) {
        double byErrors = (double) errorBudget(tally) * Math.max(1, tally.blocks()) / (tally.blockErrors() + 1);
        return Math.min(byErrors, (double) (lastBlock(tally) - tally.blocks()));
    }

    /** Whether a run under this rule would pass through these counts, which were reached with another error target. */
    public boolean passesThrough(Tally tally, OptionalLong earlierGoal) {
        return tally.blocks() <= stop.maxBlocks()
                && (tally.blockErrors() < wantedErrors() || earlierGoal.orElse(Long.MAX_VALUE) <= wantedErrors());
    }

    /** Whether a finished point is the last of its curve. */
    public boolean endsCurve(Tally tally) {
        return tally instanceof ErrorTally errors
                && (stop.target()
                                .filter(target -> errors.outcome().isBelow(target))
                                .isPresent()
                        || stop.endsCurve(
                                (double) errors.bitErrors() / errors.bits(),
                                (double) errors.blockErrors() / errors.blocks()));
    }

    /** The share of the point that is done, from 0 to 1. */
    public double progress(TaskResult work) {
        Tally tally = work.tally();
        double byErrors = (double) tally.blockErrors() / wantedErrors();
        double byBlocks = (double) tally.blocks() / lastBlock(tally);
        double byTime = work.seconds() / stop.seconds().orElse(Double.POSITIVE_INFINITY);
        return Math.min(1, Math.max(byErrors < 1 ? Math.max(byErrors, byBlocks) : byBlocks, byTime));
    }
}
