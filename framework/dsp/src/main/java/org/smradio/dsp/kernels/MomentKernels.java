package org.smradio.dsp.kernels;

import org.smradio.api.signal.ComplexBatch;

/**
 * From the costs of one slot's labels, {@code [vector][point][lane]}, to the moments of its posterior. The exponential
 * is that of {@link SoftKernels}.
 */
public interface MomentKernels {
    /** out[lane] = the least of {@code count} costs. */
    void least(float[] costs, int count, float[] out);

    /**
     * Sums over each vector's points s, with the weights w = exp(least − cost). It may overwrite the costs.
     *
     * @param points |s|², Re s and Im s of each point
     * @param means output: Σ w·s, {@code [vector][lane]} from {@code at} on
     * @param powers output: Σ w·|s|², {@code [vector][lane]}
     * @param totals to which Σ w is added, for each lane
     */
    void sum(float[] costs, float[] least, float[] points, ComplexBatch means, int at, float[] powers, float[] totals);

    /** Divides what {@link #sum} wrote by the totals: the means in place, and the powers as they are added up. */
    void normalize(float[] totals, ComplexBatch means, int at, float[] powers, float[] powerSums);

    /**
     * Does {@code HeavyTails} with γ = 1 − first/precision, 1/ν = tails[lane]·γ and s = 1 + excess·γ·(residual − 1), where neither
     * difference goes below 0. ln(1 + x) is 8·atanh((u − 1)/(u + 1)) with u⁴ = 1 + x, by a series that is within 0.1 % up
     * to x = 100, and rises to 13. It may overwrite the precisions and the residuals.
     *
     * @param llrs {@code [slot][bit][lane]}; the other arrays are {@code [slot][lane]}
     */
    void soften(
            float[] firstPrecisions,
            float[] precisions,
            float[] residuals,
            float[] tails,
            float excess,
            float[] llrs,
            int bits);
}
