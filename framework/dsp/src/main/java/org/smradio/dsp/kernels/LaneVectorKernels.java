package org.smradio.dsp.kernels;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.kernels.Species.FLOATS;
import static org.smradio.dsp.kernels.Species.STEP;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import org.smradio.api.signal.ComplexBatch;

final class LaneVectorKernels implements LaneKernels {
    private static final int TERMS_AT_ONCE = 10;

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
            int piece = Math.min(PIECE, at + length - start);
            for (int done = 0; done < terms; done += TERMS_AT_ONCE) {
                int first = Math.min(firstLane + done, LANES - TERMS_AT_ONCE);
                int skipped = firstLane + done - first;
                for (int lane = 0; lane < LANES; lane += STEP) {
                    mixTen(
                            in,
                            first - lane,
                            skipped,
                            skipped + terms - done,
                            weights,
                            weightsAt + (done - skipped) * LANES + lane,
                            out,
                            start + lane,
                            piece,
                            add || done > 0);
                }
            }
        }
    }

    /** Reads ten neighbouring lanes, which needs no arithmetic on indices. Only those from {@code from} up to {@code to} have a weight. */
    private static void mixTen(
            ComplexBatch in,
            int shift,
            int from,
            int to,
            float[] weights,
            int weightsAt,
            ComplexBatch out,
            int at,
            int length,
            boolean add) {
        FloatVector w0 = FloatVector.fromArray(
                FLOATS, from <= 0 && 0 < to ? weights : NO_WEIGHTS, from <= 0 && 0 < to ? weightsAt + 0 * LANES : 0);
        FloatVector w1 = FloatVector.fromArray(
                FLOATS, from <= 1 && 1 < to ? weights : NO_WEIGHTS, from <= 1 && 1 < to ? weightsAt + 1 * LANES : 0);
        FloatVector w2 = FloatVector.fromArray(
                FLOATS, from <= 2 && 2 < to ? weights : NO_WEIGHTS, from <= 2 && 2 < to ? weightsAt + 2 * LANES : 0);
        FloatVector w3 = FloatVector.fromArray(
                FLOATS, from <= 3 && 3 < to ? weights : NO_WEIGHTS, from <= 3 && 3 < to ? weightsAt + 3 * LANES : 0);
        FloatVector w4 = FloatVector.fromArray(
                FLOATS, from <= 4 && 4 < to ? weights : NO_WEIGHTS, from <= 4 && 4 < to ? weightsAt + 4 * LANES : 0);
        FloatVector w5 = FloatVector.fromArray(
                FLOATS, from <= 5 && 5 < to ? weights : NO_WEIGHTS, from <= 5 && 5 < to ? weightsAt + 5 * LANES : 0);
        FloatVector w6 = FloatVector.fromArray(
                FLOATS, from <= 6 && 6 < to ? weights : NO_WEIGHTS, from <= 6 && 6 < to ? weightsAt + 6 * LANES : 0);
        FloatVector w7 = FloatVector.fromArray(
                FLOATS, from <= 7 && 7 < to ? weights : NO_WEIGHTS, from <= 7 && 7 < to ? weightsAt + 7 * LANES : 0);
        FloatVector w8 = FloatVector.fromArray(
                FLOATS, from <= 8 && 8 < to ? weights : NO_WEIGHTS, from <= 8 && 8 < to ? weightsAt + 8 * LANES : 0);
        FloatVector w9 = FloatVector.fromArray(
                FLOATS, from <= 9 && 9 < to ? weights : NO_WEIGHTS, from <= 9 && 9 < to ? weightsAt + 9 * LANES : 0);
        float[] inRe = in.re();
        float[] inIm = in.im();
        float[] outRe = out.re();
        float[] outIm = out.im();
        for (int left = length, i = at, first = at + shift; left != 0; left -= LANES, i += LANES, first += LANES) {
            FloatVector re = w0.mul(inRe[first]);
            re = w1.fma(FloatVector.broadcast(FLOATS, inRe[first + 1]), re);
            re = w2.fma(FloatVector.broadcast(FLOATS, inRe[first + 2]), re);
            re = w3.fma(FloatVector.broadcast(FLOATS, inRe[first + 3]), re);
            re = w4.fma(FloatVector.broadcast(FLOATS, inRe[first + 4]), re);
            re = w5.fma(FloatVector.broadcast(FLOATS, inRe[first + 5]), re);
            re = w6.fma(FloatVector.broadcast(FLOATS, inRe[first + 6]), re);
            re = w7.fma(FloatVector.broadcast(FLOATS, inRe[first + 7]), re);
            re = w8.fma(FloatVector.broadcast(FLOATS, inRe[first + 8]), re);
            re = w9.fma(FloatVector.broadcast(FLOATS, inRe[first + 9]), re);
            FloatVector im = w0.mul(inIm[first]);
            im = w1.fma(FloatVector.broadcast(FLOATS, inIm[first + 1]), im);
            im = w2.fma(FloatVector.broadcast(FLOATS, inIm[first + 2]), im);
            im = w3.fma(FloatVector.broadcast(FLOATS, inIm[first + 3]), im);
            im = w4.fma(FloatVector.broadcast(FLOATS, inIm[first + 4]), im);
            im = w5.fma(FloatVector.broadcast(FLOATS, inIm[first + 5]), im);
            im = w6.fma(FloatVector.broadcast(FLOATS, inIm[first + 6]), im);
            im = w7.fma(FloatVector.broadcast(FLOATS, inIm[first + 7]), im);
            im = w8.fma(FloatVector.broadcast(FLOATS, inIm[first + 8]), im);
            im = w9.fma(FloatVector.broadcast(FLOATS, inIm[first + 9]), im);
            if (add) {
                re = re.add(FloatVector.fromArray(FLOATS, outRe, i));
                im = im.add(FloatVector.fromArray(FLOATS, outIm, i));
            }
            re.intoArray(outRe, i);
            im.intoArray(outIm, i);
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
