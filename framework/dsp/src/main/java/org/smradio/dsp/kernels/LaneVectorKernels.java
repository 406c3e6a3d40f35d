package org.smradio.dsp.kernels;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.kernels.Species.FLOATS;
import static org.smradio.dsp.kernels.Species.STEP;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import org.smradio.api.signal.ComplexBatch;

final class LaneVectorKernels implements LaneKernels {
    /** Floats that {@link #mix} sums side by side. Vectors of the same entry share a value, and those of the same lanes a weight. */
    private static final int TILE = 8 * STEP;

    private final LanePlainKernels plain = new LanePlainKernels();

    @Override
    public void scale(
            ComplexBatch in, float[] weights, int weightsAt, ComplexBatch out, int at, int length, boolean add) {
        for (int lane = 0; lane < LANES; lane += STEP) {
            scale(in.re(), weights, weightsAt + lane, out.re(), at + lane, at + length, add);
            scale(in.im(), weights, weightsAt + lane, out.im(), at + lane, at + length, add);
        }
    }

    private static void scale(float[] in, float[] weights, int weightsAt, float[] out, int from, int to, boolean add) {
        FloatVector weight = FloatVector.fromArray(FLOATS, weights, weightsAt);
        for (int i = from; i < to; i += LANES) {
            FloatVector product = FloatVector.fromArray(FLOATS, in, i).mul(weight);
            if (add) {
                product.add(FloatVector.fromArray(FLOATS, out, i)).intoArray(out, i);
            } else {
                product.intoArray(out, i);
            }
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
        int tiled = length - length % TILE;
        mixTiles(in.re(), at + firstLane, terms, weights, weightsAt, out.re(), at, tiled, add);
        mixTiles(in.im(), at + firstLane, terms, weights, weightsAt, out.im(), at, tiled, add);
        plain.mix(in, firstLane, terms, weights, weightsAt, out, at + tiled, length - tiled, add);
    }

    private static void mixTiles(
            float[] in,
            int from,
            int terms,
            float[] weights,
            int weightsAt,
            float[] out,
            int to,
            int length,
            boolean add) {
        FloatVector zero = FloatVector.zero(FLOATS);
        int weightsEnd = weightsAt + terms * LANES;
        for (int i = 0; i < length; i += TILE) {
            int at = to + i;
            FloatVector sum0 = add ? FloatVector.fromArray(FLOATS, out, at) : zero;
            FloatVector sum1 = add ? FloatVector.fromArray(FLOATS, out, at + STEP) : zero;
            FloatVector sum2 = add ? FloatVector.fromArray(FLOATS, out, at + 2 * STEP) : zero;
            FloatVector sum3 = add ? FloatVector.fromArray(FLOATS, out, at + 3 * STEP) : zero;
            FloatVector sum4 = add ? FloatVector.fromArray(FLOATS, out, at + 4 * STEP) : zero;
            FloatVector sum5 = add ? FloatVector.fromArray(FLOATS, out, at + 5 * STEP) : zero;
            FloatVector sum6 = add ? FloatVector.fromArray(FLOATS, out, at + 6 * STEP) : zero;
            FloatVector sum7 = add ? FloatVector.fromArray(FLOATS, out, at + 7 * STEP) : zero;
            for (int j = from + i, w = weightsAt; w != weightsEnd; j++, w += LANES) {
                FloatVector weight0 = FloatVector.fromArray(FLOATS, weights, w);
                FloatVector weight1 = FloatVector.fromArray(FLOATS, weights, w + STEP % LANES);
                FloatVector weight2 = FloatVector.fromArray(FLOATS, weights, w + 2 * STEP % LANES);
                FloatVector weight3 = FloatVector.fromArray(FLOATS, weights, w + 3 * STEP % LANES);
                sum0 = weight0.fma(FloatVector.broadcast(FLOATS, in[j]), sum0);
                sum1 = weight1.fma(FloatVector.broadcast(FLOATS, in[j + (STEP & -LANES)]), sum1);
                sum2 = weight2.fma(FloatVector.broadcast(FLOATS, in[j + (2 * STEP & -LANES)]), sum2);
                sum3 = weight3.fma(FloatVector.broadcast(FLOATS, in[j + (3 * STEP & -LANES)]), sum3);
                sum4 = weight0.fma(FloatVector.broadcast(FLOATS, in[j + (4 * STEP & -LANES)]), sum4);
                sum5 = weight1.fma(FloatVector.broadcast(FLOATS, in[j + (5 * STEP & -LANES)]), sum5);
                sum6 = weight2.fma(FloatVector.broadcast(FLOATS, in[j + (6 * STEP & -LANES)]), sum6);
                sum7 = weight3.fma(FloatVector.broadcast(FLOATS, in[j + (7 * STEP & -LANES)]), sum7);
            }
            sum0.intoArray(out, at);
            sum1.intoArray(out, at + STEP);
            sum2.intoArray(out, at + 2 * STEP);
            sum3.intoArray(out, at + 3 * STEP);
            sum4.intoArray(out, at + 4 * STEP);
            sum5.intoArray(out, at + 5 * STEP);
            sum6.intoArray(out, at + 6 * STEP);
            sum7.intoArray(out, at + 7 * STEP);
        }
    }

    @Override
    public float scaleRows(ComplexBatch x, float[] gains) {
        float[] re = x.re();
        float[] im = x.im();
        int row = x.columns() * LANES;
        int rows = x.rows() * LANES;
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector check = zero;
        for (int i = 0, rowEnd = row, gainsAt = 0; i < re.length; i += STEP) {
            if (i == rowEnd) {
                rowEnd += row;
                gainsAt = gainsAt + LANES == rows ? 0 : gainsAt + LANES;
            }
            FloatVector gain = FloatVector.fromArray(FLOATS, gains, gainsAt + (i & (LANES - 1)));
            FloatVector real = FloatVector.fromArray(FLOATS, re, i).mul(gain);
            FloatVector imaginary = FloatVector.fromArray(FLOATS, im, i).mul(gain);
            real.intoArray(re, i);
            imaginary.intoArray(im, i);
            check = check.add(real.mul(zero).mul(imaginary));
        }
        return check.reduceLanes(VectorOperators.ADD);
    }

    @Override
    public void removeBias(ComplexBatch x, int width, float[] sums, float[] loadings, float share, float least) {
        float[] re = x.re();
        float[] im = x.im();
        FloatVector one = FloatVector.broadcast(FLOATS, 1f);
        FloatVector floor = FloatVector.broadcast(FLOATS, least);
        for (int i = 0; i < sums.length; i += STEP) {
            int lane = i & (LANES - 1);
            FloatVector bias = one.sub(FloatVector.fromArray(FLOATS, loadings, lane)
                    .mul(share)
                    .mul(FloatVector.fromArray(FLOATS, sums, i)));
            FloatVector gain = one.div(bias.blend(floor, bias.lt(floor)));
            for (int slot = (i - lane) * width + lane; slot < re.length; slot += sums.length * width) {
                for (int left = width, at = slot; left != 0; left--, at += LANES) {
                    FloatVector.fromArray(FLOATS, re, at).mul(gain).intoArray(re, at);
                    FloatVector.fromArray(FLOATS, im, at).mul(gain).intoArray(im, at);
                }
            }
        }
    }
}
