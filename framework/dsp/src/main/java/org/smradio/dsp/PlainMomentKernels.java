package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;

final class PlainMomentKernels implements MomentKernels {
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
                float weight = 1 / PlainSoftKernels.expOfMagnitude(costs[from] - least[lane]);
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
}
