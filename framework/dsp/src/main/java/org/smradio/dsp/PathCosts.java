package org.smradio.dsp;

/** The steps of a trellis search. Costs are {@code [path][lane]}, and offsets count floats. */
@Internal
public final class PathCosts {
    private PathCosts() {}

    /** Splits each of {@code count} paths, in place: costs[path·choices + c] = costs[path] + steps[c]. */
    public static void branch(float[] costs, int at, int count, float[] steps, int stepsAt, int choices) {
        Kernels.BAND.branch(costs, at, count, steps, stepsAt, choices);
    }

    /**
     * Adds, compares and selects, for each of {@code count} paths: costs[path] += the least of before[path·2^choiceBits
     * + c] + steps[c]. The winning c is shifted into the low bits of winners[path], so that one word holds several
     * steps. Of equal costs the first wins, and so does 0 where all are NaN.
     */
    public static void merge(
            float[] before,
            float[] steps,
            int stepsAt,
            int choiceBits,
            float[] costs,
            int at,
            int count,
            int[] winners,
            int winnersAt) {
        Kernels.BAND.merge(before, steps, stepsAt, choiceBits, costs, at, count, winners, winnersAt);
    }

    /**
     * Adds a branch's likelihood to each of {@code count} paths, as BCJR does: exp(−costs[path]) grows by
     * exp(−before[path] − steps[stepsAt + lane]). A path that has none yet needs a large but finite cost.
     */
    public static void sum(
            float[] before,
            int beforeAt,
            int beforeStep,
            float[] steps,
            int stepsAt,
            float[] costs,
            int at,
            int step,
            int count) {
        Kernels.SOFT.merge(costs, at, before, beforeAt, beforeStep, steps, stepsAt, costs, at, step, count);
    }
}
