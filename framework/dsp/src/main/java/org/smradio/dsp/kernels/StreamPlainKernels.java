package org.smradio.dsp.kernels;

import java.util.Arrays;
import org.smradio.api.radio.Samples;

final class StreamPlainKernels implements StreamKernels {
    @Override
    public void filter(float[] taps, float[] in, int from, float[] out, int to, int count) {
        for (int i = 0; i < count; i++) {
            out[to + i] = dot(taps, 0, in, from + i, taps.length);
        }
    }

    @Override
    public void addFiltered(
            float[] tapsRe,
            float[] tapsIm,
            float[] inRe,
            float[] inIm,
            int from,
            float[] outRe,
            float[] outIm,
            int to,
            int count) {
        for (int k = 0; k < tapsRe.length; k++) {
            addScaled(inRe, inIm, from + k, tapsRe[k], tapsIm[k], outRe, outIm, to, count);
        }
    }

    @Override
    public void addFiltered(
            double[] tapsRe,
            double[] tapsIm,
            double[] inRe,
            double[] inIm,
            int from,
            double[] outRe,
            double[] outIm,
            int to,
            int count) {
        for (int i = 0; i < count; i++) {
            for (int k = 0; k < tapsRe.length; k++) {
                outRe[to + i] += tapsRe[k] * inRe[from + i + k] - tapsIm[k] * inIm[from + i + k];
                outIm[to + i] += tapsRe[k] * inIm[from + i + k] + tapsIm[k] * inRe[from + i + k];
            }
        }
    }

    @Override
    public void addScaled(
            float[] inRe,
            float[] inIm,
            int from,
            float gainRe,
            float gainIm,
            float[] outRe,
            float[] outIm,
            int to,
            int count) {
        for (int i = 0; i < count; i++) {
            outRe[to + i] += gainRe * inRe[from + i] - gainIm * inIm[from + i];
            outIm[to + i] += gainRe * inIm[from + i] + gainIm * inRe[from + i];
        }
    }

    @Override
    public void multiply(
            float[] re,
            float[] im,
            int at,
            float[] byRe,
            float[] byIm,
            int from,
            float gainRe,
            float gainIm,
            int count) {
        for (int i = 0; i < count; i++) {
            float factorRe = gainRe * byRe[from + i] - gainIm * byIm[from + i];
            float factorIm = gainRe * byIm[from + i] + gainIm * byRe[from + i];
            float real = re[at + i];
            re[at + i] = real * factorRe - im[at + i] * factorIm;
            im[at + i] = real * factorIm + im[at + i] * factorRe;
        }
    }

    @Override
    public void addProducts(
            float[] re, float[] im, float[] withRe, float[] withIm, float[] outRe, float[] outIm, int count) {
        for (int i = 0; i < count; i++) {
            outRe[i] += re[i] * withRe[i] + im[i] * withIm[i];
            outIm[i] += im[i] * withRe[i] - re[i] * withIm[i];
        }
    }

    @Override
    public void addPowers(float[] re, float[] im, float[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] += re[i] * re[i] + im[i] * im[i];
        }
    }

    @Override
    public void centre(float[] in, int from, float mean, float gain, float[] out, int to, int count) {
        for (int i = 0; i < count; i++) {
            out[to + i] = (in[from + i] - mean) * gain;
        }
    }

    @Override
    public void cancel(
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
        for (int i = 0; i < count; i++) {
            float re = tone.re(0)[toneFrom + i];
            float im = tone.im(0)[toneFrom + i];
            out.re(row)[to + i] = in.re(channel)[from + i] - meanRe - (gainRe * re - gainIm * im);
            out.im(row)[to + i] = in.im(channel)[from + i] - meanIm - (gainRe * im + gainIm * re);
        }
    }

    @Override
    public void splitShorts(float[] re, float[] im, int at, float scale, int count) {
        for (int i = at; i < at + count; i++) {
            int both = Float.floatToRawIntBits(re[i]);
            re[i] = (short) both * scale;
            im[i] = (both >> Short.SIZE) * scale;
        }
    }

    /** Without vectors, the arithmetic limits the speed and the memory does not. */
    @Override
    public int prefetch(float[] values, int from, int count) {
        return 0;
    }

    @Override
    public float dot(float[] a, int aFrom, float[] b, int bFrom, int count) {
        float sum = 0;
        for (int i = 0; i < count; i++) {
            sum += a[aFrom + i] * b[bFrom + i];
        }
        return sum;
    }

    @Override
    public void correlate(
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
        float sumRe = 0;
        float sumIm = 0;
        for (int i = 0; i < count; i++) {
            float a = re[from + i] - meanRe;
            float b = im[from + i] - meanIm;
            sumRe += a * withRe[withFrom + i] + b * withIm[withFrom + i];
            sumIm += b * withRe[withFrom + i] - a * withIm[withFrom + i];
        }
        sum[0] = sumRe;
        sum[1] = sumIm;
    }

    @Override
    public void blockSums(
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
        if (copyRe != null) {
            System.arraycopy(re, from, copyRe, copyAt, blocks * size);
            System.arraycopy(im, from, copyIm, copyAt, blocks * size);
        }
        Arrays.fill(sums, to, to + 4 * blocks, 0);
        for (int i = from, at = to; at < to + 4 * blocks; at += 4) {
            for (int end = i + size; i < end; i++) {
                sums[at] += re[i];
                sums[at + 1] += im[i];
                float power = re[i] * re[i] + im[i] * im[i];
                sums[at + 2] += power;
                sums[at + 3] = Math.max(sums[at + 3], power);
            }
        }
    }
}
