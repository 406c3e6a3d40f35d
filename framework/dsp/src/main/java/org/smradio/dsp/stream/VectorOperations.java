package org.smradio.dsp.stream;

import org.smradio.api.radio.Samples;
import org.smradio.dsp.kernels.Kernels;

/** Vector arithmetic on streams of samples of any length. An output must not overlap an input, unless it says so. */
public final class VectorOperations {
    private VectorOperations() {}

    /** out[to + i] = Σₖ taps[k]·in[from + i + k], for i below {@code count}: the taps are in the order of the input. */
    public static void filter(float[] taps, float[] in, int from, float[] out, int to, int count) {
        Kernels.STREAM.filter(taps, in, from, out, to, count);
    }

    /** Filters both parts of a complex signal with the same real taps, which is faster than one after the other. */
    public static void filter(
            float[] taps, float[] inRe, float[] inIm, int from, float[] outRe, float[] outIm, int to, int count) {
        Kernels.STREAM.filter(taps, inRe, inIm, from, outRe, outIm, to, count);
    }

    /** As {@link #filter}, but with complex taps, and added to the output. */
    public static void addFiltered(
            float[] tapsRe,
            float[] tapsIm,
            float[] inRe,
            float[] inIm,
            int from,
            float[] outRe,
            float[] outIm,
            int to,
            int count) {
        Kernels.STREAM.addFiltered(tapsRe, tapsIm, inRe, inIm, from, outRe, outIm, to, count);
    }

    /** The same in double precision. */
    public static void addFiltered(
            double[] tapsRe,
            double[] tapsIm,
            double[] inRe,
            double[] inIm,
            int from,
            double[] outRe,
            double[] outIm,
            int to,
            int count) {
        Kernels.STREAM.addFiltered(tapsRe, tapsIm, inRe, inIm, from, outRe, outIm, to, count);
    }

    /** out[to + i] += gain·in[from + i]. */
    public static void addScaled(
            float[] inRe,
            float[] inIm,
            int from,
            float gainRe,
            float gainIm,
            float[] outRe,
            float[] outIm,
            int to,
            int count) {
        Kernels.STREAM.addScaled(inRe, inIm, from, gainRe, gainIm, outRe, outIm, to, count);
    }

    /** x[at + i] ·= gain·by[from + i], in place. */
    public static void multiply(
            float[] re,
            float[] im,
            int at,
            float[] byRe,
            float[] byIm,
            int from,
            float gainRe,
            float gainIm,
            int count) {
        Kernels.STREAM.multiply(re, im, at, byRe, byIm, from, gainRe, gainIm, count);
    }

    /** out[i] += x[i]·conj(with[i]). */
    public static void addProducts(
            float[] re, float[] im, float[] withRe, float[] withIm, float[] outRe, float[] outIm, int count) {
        Kernels.STREAM.addProducts(re, im, withRe, withIm, outRe, outIm, count);
    }

    /** out[i] += |x[i]|². */
    public static void addPowers(float[] re, float[] im, float[] out, int count) {
        Kernels.STREAM.addPowers(re, im, out, count);
    }

    /** out[to + i] = (in[from + i] − mean)·gain. The output may be the input itself. */
    public static void centre(float[] in, int from, float mean, float gain, float[] out, int to, int count) {
        Kernels.STREAM.centre(in, from, mean, gain, out, to, count);
    }

    /**
     * out[to + i] = in[from + i] − mean − gain·tone[toneFrom + i], from a channel of {@code in} to a row of {@code out}. The tone is
     * in its first channel. The output may be the input itself.
     */
    public static void cancel(
            Samples in,
            int channel,
            int from,
            float meanRe,
            float meanIm,
            Samples tone,
            int toneFrom,
            float gainRe,
            float gainIm,
            Samples out,
            int row,
            int to,
            int count) {
        Kernels.STREAM.cancel(in, channel, from, meanRe, meanIm, tone, toneFrom, gainRe, gainIm, out, row, to, count);
    }

    /** out[to + i] = in[from + i·factor], with its bits unchanged. */
    public static void decimate(float[] in, int from, int factor, float[] out, int to, int count) {
        Kernels.INTERLEAVE.decimate(in, from, factor, out, to, count);
    }

    /**
     * Unpacks the two signed shorts in the raw bits of each {@code re}: the low one to {@code re}, the high one to
     * {@code im}.
     */
    public static void splitShorts(float[] re, float[] im, int at, float scale, int count) {
        Kernels.STREAM.splitShorts(re, im, at, scale, count);
    }

    /** Loads values into the cache. Memory delivers them faster in sequence than to a later loop with random access. */
    public static void prefetch(float[] values, int from, int count) {
        Kernels.STREAM.prefetch(values, from, count);
    }

    /** Σᵢ a[aFrom + i]·b[bFrom + i]. Its rounding depends on the vector width. */
    public static float dot(float[] a, int aFrom, float[] b, int bFrom, int count) {
        return Kernels.STREAM.dot(a, aFrom, b, bFrom, count);
    }

    /** Σᵢ |x[from + i]|². */
    public static float energy(float[] re, float[] im, int from, int count) {
        return dot(re, from, re, from, count) + dot(im, from, im, from, count);
    }

    /** Writes Σᵢ x[from + i]·conj(with[withFrom + i]) to {@code sum}, as its real and its imaginary part. */
    public static void correlate(
            float[] re, float[] im, int from, float[] withRe, float[] withIm, int withFrom, int count, float[] sum) {
        correlate(re, im, from, 0, 0, withRe, withIm, withFrom, count, sum);
    }

    /** The same for x − mean. */
    public static void correlate(
            float[] re,
            float[] im,
            int from,
            float meanRe,
            float meanIm,
            float[] withRe,
            float[] withIm,
            int withFrom,
            int count,
            float[] sum) {
        Kernels.STREAM.correlate(re, im, from, meanRe, meanIm, withRe, withIm, withFrom, count, sum);
    }

    /** Writes Σ re, Σ im, Σ |x|² and max |x|² of each of some consecutive blocks, whose size is a multiple of 16. */
    public static void blockSums(float[] re, float[] im, int from, int size, int blocks, float[] sums, int to) {
        blockSums(re, im, from, size, blocks, sums, to, null, null, 0);
    }

    /** The same while it copies the blocks, unless both arrays for the copy are null. The sums then cost almost nothing, since the copy waits for memory. */
    public static void blockSums(
            float[] re,
            float[] im,
            int from,
            int size,
            int blocks,
            float[] sums,
            int to,
            float[] copyRe,
            float[] copyIm,
            int copyAt) {
        if (size % 16 != 0) {
            throw new IllegalArgumentException("The size of a block must be a multiple of 16, not " + size);
        }
        Kernels.STREAM.blockSums(re, im, from, size, blocks, sums, to, copyRe, copyIm, copyAt);
    }
}
