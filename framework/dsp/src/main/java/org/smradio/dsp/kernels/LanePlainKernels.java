package org.smradio.dsp.kernels;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;

final class LanePlainKernels implements LaneKernels {
    @Override
    public void scale(
            ComplexBatch in, float[] weights, int weightsAt, ComplexBatch out, int at, int length, boolean add) {
        for (int i = at; i < at + length; i++) {
            float weight = weights[weightsAt + i % LANES];
            out.re()[i] = (add ? out.re()[i] : 0) + weight * in.re()[i];
            out.im()[i] = (add ? out.im()[i] : 0) + weight * in.im()[i];
        }
    }

    @Override
    public void mix(
            ComplexBatch in,
            int firstLane,
            int terms,
            float[] weights,
            int weightsAt,
            ComplexBatch out,
            int at,
            int length,
            boolean add) {
        for (int i = at; i < at + length; i++) {
            int lane = i % LANES;
            float re = add ? out.re()[i] : 0;
            float im = add ? out.im()[i] : 0;
            for (int k = 0; k < terms; k++) {
                re += weights[weightsAt + k * LANES + lane] * in.re()[i - lane + firstLane + k];
                im += weights[weightsAt + k * LANES + lane] * in.im()[i - lane + firstLane + k];
            }
            out.re()[i] = re;
            out.im()[i] = im;
        }
    }

    @Override
    public float scaleRows(ComplexBatch x, float[] gains) {
        float check = 0;
        for (int i = 0; i < x.re().length; i++) {
            float gain = gains[i / LANES / x.columns() % x.rows() * LANES + i % LANES];
            x.re()[i] *= gain;
            x.im()[i] *= gain;
            check += 0 * x.re()[i] * x.im()[i];
        }
        return check;
    }

    @Override
    public void removeBias(ComplexBatch x, int width, float[] sums, float[] loadings, float share, float least) {
        for (int i = 0; i < x.re().length; i++) {
            int lane = i % LANES;
            float gain = 1
                    / Math.max(
                            1 - share * loadings[lane] * sums[i / LANES / width * LANES % sums.length + lane], least);
            x.re()[i] *= gain;
            x.im()[i] *= gain;
        }
    }
}
