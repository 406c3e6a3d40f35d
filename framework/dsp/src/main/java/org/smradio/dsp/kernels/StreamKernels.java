package org.smradio.dsp.kernels;

import org.smradio.api.radio.Samples;

/** The loops of {@code VectorOperations}. */
public interface StreamKernels {
    void filter(float[] taps, float[] in, int from, float[] out, int to, int count);

    default void filter(
            float[] taps, float[] inRe, float[] inIm, int from, float[] outRe, float[] outIm, int to, int count) {
        filter(taps, inRe, from, outRe, to, count);
        filter(taps, inIm, from, outIm, to, count);
    }

    void addFiltered(
            float[] tapsRe,
            float[] tapsIm,
            float[] inRe,
            float[] inIm,
            int from,
            float[] outRe,
            float[] outIm,
            int to,
            int count);

    void addFiltered(
            double[] tapsRe,
            double[] tapsIm,
            double[] inRe,
            double[] inIm,
            int from,
            double[] outRe,
            double[] outIm,
            int to,
            int count);

    void addScaled(
            float[] inRe,
            float[] inIm,
            int from,
            float gainRe,
            float gainIm,
            float[] outRe,
            float[] outIm,
            int to,
            int count);

    void multiply(
            float[] re,
            float[] im,
            int at,
            float[] byRe,
            float[] byIm,
            int from,
            float gainRe,
            float gainIm,
            int count);

    void addProducts(float[] re, float[] im, float[] withRe, float[] withIm, float[] outRe, float[] outIm, int count);

    void addPowers(float[] re, float[] im, float[] out, int count);

    void centre(float[] in, int from, float mean, float gain, float[] out, int to, int count);

    void cancel(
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
            int count);

    void splitShorts(float[] re, float[] im, int at, float scale, int count);

    /** The result means nothing. It keeps the compiler from dropping the loads. */
    int prefetch(float[] values, int from, int count);

    float dot(float[] a, int aFrom, float[] b, int bFrom, int count);

    void correlate(
            float[] re,
            float[] im,
            int from,
            float meanRe,
            float meanIm,
            float[] withRe,
            float[] withIm,
            int withFrom,
            int count,
            float[] sum);

    /** It copies nothing if both arrays for the copy are null. */
    void blockSums(
            float[] re,
            float[] im,
            int from,
            int size,
            int blocks,
            float[] sums,
            int to,
            float[] copyRe,
            float[] copyIm,
            int copyAt);
}
