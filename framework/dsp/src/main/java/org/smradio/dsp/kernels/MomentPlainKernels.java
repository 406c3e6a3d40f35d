package org.smradio.dsp.kernels;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;

final class MomentPlainKernels implements MomentKernels {
    @Override
    public void least(float[] costs, int count, float[] out) {
        System.arraycopy(costs, 0, out, 0, LANES);
        for (int i = LANES; i < count * LANES; i++) {
            out[i % LANES] = Math.min(out[i % LANES], costs[i]);
        }
    }

    @Override
    public void sum(
            float[] costs, float[] least, float[] points, ComplexBatch means, int at, float[] powers, float[] totals) {
        int size = points.length / 3;
        for (int i = 0; i < powers.length; i++) {
            int lane = i % LANES;
            float power = 0;
            float re = 0;
            float im = 0;
            for (int p = 0, from = (i - lane) * size + lane; p < points.length; p += 3, from += LANES) {
                float weight = 1 / SoftPlainKernels.expOfMagnitude(costs[from] - least[lane]);
                totals[lane] += weight;
                power += weight * points[p];
                re += weight * points[p + 1];
                im += weight * points[p + 2];
            }
            powers[i] = power;
            means.set(at + i, re, im);
        }
    }

    @Override
    public void normalize(float[] totals, ComplexBatch means, int at, float[] powers, float[] powerSums) {
        for (int i = 0; i < powers.length; i++) {
            float share = 1 / totals[i % LANES];
            means.re()[at + i] *= share;
            means.im()[at + i] *= share;
            powerSums[i] += powers[i] * share;
        }
    }

    @Override
    public void soften(
            float[] firstPrecisions,
            float[] precisions,
            float[] residuals,
            float[] tails,
            float excess,
            float[] llrs,
            int bits) {
        for (int i = 0; i < precisions.length; i++) {
            float share = 1 - firstPrecisions[i] / precisions[i];
            share = share > 0 && share <= 1 ? share : 0;
            float shrink = 1 / (1 + excess * share * (residuals[i] > 1 ? residuals[i] - 1 : 0));
            for (int bit = 0, at = (i - i % LANES) * bits + i % LANES; bit < bits; bit++, at += LANES) {
                float llr = llrs[at] * shrink;
                float x = Math.abs(llr) * tails[i % LANES] * share;
                float root = (float) Math.sqrt(1 + x);
                float sum = (float) Math.sqrt(root) + 1;
                float slope = 1 / ((root + 1) * sum * sum);
                float square = x * slope * x * slope;
                llrs[at] = llr * slope * (((8f / 7 * square + 8f / 5) * square + 8f / 3) * square + 8);
            }
        }
    }
}
