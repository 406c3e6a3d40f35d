package org.smradio.dsp.kernels;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.kernels.Species.FLOATS;
import static org.smradio.dsp.kernels.Species.NEXT;
import static org.smradio.dsp.kernels.Species.STEP;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import org.smradio.api.signal.ComplexBatch;

final class LaneVectorKernels implements LaneKernels {
    private static final int TERMS_AT_ONCE = 6;

    /** Floats of each array that stay in the first-level cache while all lanes and terms pass over them. */
    private static final int PIECE = 128 * LANES;

    private static final float[] NO_WEIGHTS = new float[LANES];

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
        for (int start = at; start < at + length; start += PIECE) {
            int end = Math.min(start + PIECE, at + length);
            for (int done = 0; done < terms; done += TERMS_AT_ONCE) {
                for (int lane = 0; lane < LANES; lane += 2 * STEP) {
                    int shift = firstLane + done - lane;
                    int from = weightsAt + done * LANES + lane;
                    mixSix(in.re(), shift, terms - done, weights, from, out.re(), start + lane, end, add || done > 0);
                    mixSix(in.im(), shift, terms - done, weights, from, out.im(), start + lane, end, add || done > 0);
                }
            }
        }
    }

    /** Six terms cover a cubic between three intervals of pilots. Missing terms read the last again, with weight 0. */
    private static void mixSix(
            float[] in,
            int shift,
            int terms,
            float[] weights,
            int weightsAt,
            float[] out,
            int from,
            int to,
            boolean add) {
        FloatVector w0 = FloatVector.fromArray(FLOATS, weights, weightsAt);
        FloatVector w1 =
                FloatVector.fromArray(FLOATS, terms > 1 ? weights : NO_WEIGHTS, terms > 1 ? weightsAt + LANES : 0);
        FloatVector w2 =
                FloatVector.fromArray(FLOATS, terms > 2 ? weights : NO_WEIGHTS, terms > 2 ? weightsAt + 2 * LANES : 0);
        FloatVector w3 =
                FloatVector.fromArray(FLOATS, terms > 3 ? weights : NO_WEIGHTS, terms > 3 ? weightsAt + 3 * LANES : 0);
        FloatVector w4 =
                FloatVector.fromArray(FLOATS, terms > 4 ? weights : NO_WEIGHTS, terms > 4 ? weightsAt + 4 * LANES : 0);
        FloatVector w5 =
                FloatVector.fromArray(FLOATS, terms > 5 ? weights : NO_WEIGHTS, terms > 5 ? weightsAt + 5 * LANES : 0);
        FloatVector v0 = FloatVector.fromArray(FLOATS, weights, weightsAt + NEXT);
        FloatVector v1 = FloatVector.fromArray(
                FLOATS, terms > 1 ? weights : NO_WEIGHTS, terms > 1 ? weightsAt + LANES + NEXT : 0);
        FloatVector v2 = FloatVector.fromArray(
                FLOATS, terms > 2 ? weights : NO_WEIGHTS, terms > 2 ? weightsAt + 2 * LANES + NEXT : 0);
        FloatVector v3 = FloatVector.fromArray(
                FLOATS, terms > 3 ? weights : NO_WEIGHTS, terms > 3 ? weightsAt + 3 * LANES + NEXT : 0);
        FloatVector v4 = FloatVector.fromArray(
                FLOATS, terms > 4 ? weights : NO_WEIGHTS, terms > 4 ? weightsAt + 4 * LANES + NEXT : 0);
        FloatVector v5 = FloatVector.fromArray(
                FLOATS, terms > 5 ? weights : NO_WEIGHTS, terms > 5 ? weightsAt + 5 * LANES + NEXT : 0);
        int last = terms - 1;
        int shift1 = shift + Math.min(1, last);
        int shift2 = shift + Math.min(2, last);
        int shift3 = shift + Math.min(3, last);
        int shift4 = shift + Math.min(4, last);
        int shift5 = shift + Math.min(5, last);
        for (int i = from; i < to; i += LANES) {
            FloatVector value = FloatVector.broadcast(FLOATS, in[i + shift]);
            FloatVector sum = w0.mul(value);
            FloatVector next = v0.mul(value);
            value = FloatVector.broadcast(FLOATS, in[i + shift1]);
            sum = w1.fma(value, sum);
            next = v1.fma(value, next);
            value = FloatVector.broadcast(FLOATS, in[i + shift2]);
            sum = w2.fma(value, sum);
            next = v2.fma(value, next);
            value = FloatVector.broadcast(FLOATS, in[i + shift3]);
            sum = w3.fma(value, sum);
            next = v3.fma(value, next);
            value = FloatVector.broadcast(FLOATS, in[i + shift4]);
            sum = w4.fma(value, sum);
            next = v4.fma(value, next);
            value = FloatVector.broadcast(FLOATS, in[i + shift5]);
            sum = w5.fma(value, sum);
            next = v5.fma(value, next);
            if (add) {
                sum = sum.add(FloatVector.fromArray(FLOATS, out, i));
                next = next.add(FloatVector.fromArray(FLOATS, out, i + NEXT));
            }
            sum.intoArray(out, i);
            if (NEXT > 0) {
                next.intoArray(out, i + NEXT);
            }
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
