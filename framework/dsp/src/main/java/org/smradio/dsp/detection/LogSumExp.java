package org.smradio.dsp.detection;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.dsp.kernels.Kernels;

/** Sums likelihoods that are stored as costs, which are their negative logarithms. Each sum errs by less than 1e-4. */
public final class LogSumExp {
    private LogSumExp() {}

    /**
     * Adds a branch's likelihood to each of {@code count} paths, as BCJR does: exp(−costs[path]) grows by
     * exp(−before[path] − steps[stepsAt + lane]). A path that has none yet needs a large but finite cost.
     */
    public static void accumulate(
            float[] before,
            int beforeAt,
            int beforeStep,
            float[] steps,
            int stepsAt,
            float[] costs,
            int at,
            int step,
            int count) {
        Kernels.SOFT.merge(costs, at, step, before, beforeAt, beforeStep, steps, stepsAt, costs, at, step, count);
    }

    /**
     * Writes {@code count} groups of LLRs from the costs of their bits' two values. Each is within the limit, and 0 for
     * a NaN.
     *
     * @param costs {@code [0, then 1][count][lane]}
     */
    public static void toLlrs(float[] costs, int count, float[] llrs, int at, int step) {
        Kernels.SOFT.subtract(costs, count * LANES, 0, count, llrs, at, step);
    }
}
