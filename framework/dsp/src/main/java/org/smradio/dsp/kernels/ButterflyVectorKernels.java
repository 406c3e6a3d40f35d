package org.smradio.dsp.kernels;

import static org.smradio.dsp.kernels.Species.FLOATS;
import static org.smradio.dsp.kernels.Species.STEP;

import jdk.incubator.vector.FloatVector;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;

/**
 * {@link RowKernels#butterfly} for the usual radices. Each multiplies its inputs by one row of weights, and takes their forward
 * DFT. Output 0 goes to {@code zeroAt}, and the others go {@code step} floats apart from {@code oneAt} on.
 */
final class ButterflyVectorKernels {
    private static final float SIN_120 = (float) Math.sin(Math.toRadians(120));
    private static final float COS_72 = (float) Math.cos(Math.toRadians(72));
    private static final float SIN_72 = (float) Math.sin(Math.toRadians(72));
    private static final float COS_144 = (float) Math.cos(Math.toRadians(144));
    private static final float SIN_144 = (float) Math.sin(Math.toRadians(144));

    private ButterflyVectorKernels() {}

    static void two(
            ComplexTable weights,
            int row,
            ComplexBatch in,
            int inAt,
            ComplexBatch out,
            int zeroAt,
            int oneAt,
            int length) {
        float[] inRe = in.re();
        float[] inIm = in.im();
        float[] outRe = out.re();
        float[] outIm = out.im();
        FloatVector w0 = FloatVector.broadcast(FLOATS, weights.re(row, 0));
        FloatVector w1Re = FloatVector.broadcast(FLOATS, weights.re(row, 1));
        FloatVector w1Im = FloatVector.broadcast(FLOATS, weights.im(row, 1));
        for (int i = 0; i < length; i += STEP) {
            int from = inAt + i;
            FloatVector re = FloatVector.fromArray(FLOATS, inRe, from + length);
            FloatVector im = FloatVector.fromArray(FLOATS, inIm, from + length);
            FloatVector x1Re = re.mul(w1Re).sub(im.mul(w1Im));
            FloatVector x1Im = re.fma(w1Im, im.mul(w1Re));
            FloatVector x0Re = FloatVector.fromArray(FLOATS, inRe, from).mul(w0);
            FloatVector x0Im = FloatVector.fromArray(FLOATS, inIm, from).mul(w0);
            x0Re.add(x1Re).intoArray(outRe, zeroAt + i);
            x0Im.add(x1Im).intoArray(outIm, zeroAt + i);
            x0Re.sub(x1Re).intoArray(outRe, oneAt + i);
            x0Im.sub(x1Im).intoArray(outIm, oneAt + i);
        }
    }

    static void three(
            ComplexTable weights,
            int row,
            ComplexBatch in,
            int inAt,
            ComplexBatch out,
            int zeroAt,
            int oneAt,
            int step,
            int length) {
        float[] inRe = in.re();
        float[] inIm = in.im();
        float[] outRe = out.re();
        float[] outIm = out.im();
        FloatVector w0 = FloatVector.broadcast(FLOATS, weights.re(row, 0));
        FloatVector w1Re = FloatVector.broadcast(FLOATS, weights.re(row, 1));
        FloatVector w1Im = FloatVector.broadcast(FLOATS, weights.im(row, 1));
        FloatVector w2Re = FloatVector.broadcast(FLOATS, weights.re(row, 2));
        FloatVector w2Im = FloatVector.broadcast(FLOATS, weights.im(row, 2));
        FloatVector cos = FloatVector.broadcast(FLOATS, -0.5f);
        FloatVector sin = FloatVector.broadcast(FLOATS, SIN_120);
        for (int i = 0; i < length; i += STEP) {
            int from = inAt + i;
            FloatVector re = FloatVector.fromArray(FLOATS, inRe, from + length);
            FloatVector im = FloatVector.fromArray(FLOATS, inIm, from + length);
            FloatVector x1Re = re.mul(w1Re).sub(im.mul(w1Im));
            FloatVector x1Im = re.fma(w1Im, im.mul(w1Re));
            re = FloatVector.fromArray(FLOATS, inRe, from + 2 * length);
            im = FloatVector.fromArray(FLOATS, inIm, from + 2 * length);
            FloatVector x2Re = re.mul(w2Re).sub(im.mul(w2Im));
            FloatVector x2Im = re.fma(w2Im, im.mul(w2Re));
            FloatVector x0Re = FloatVector.fromArray(FLOATS, inRe, from).mul(w0);
            FloatVector x0Im = FloatVector.fromArray(FLOATS, inIm, from).mul(w0);
            FloatVector sum = x1Re.add(x2Re);
            x0Re.add(sum).intoArray(outRe, zeroAt + i);
            FloatVector even = sum.fma(cos, x0Re);
            FloatVector odd = x1Im.sub(x2Im).mul(sin);
            even.add(odd).intoArray(outRe, oneAt + i);
            even.sub(odd).intoArray(outRe, oneAt + step + i);
            sum = x1Im.add(x2Im);
            x0Im.add(sum).intoArray(outIm, zeroAt + i);
            even = sum.fma(cos, x0Im);
            odd = x2Re.sub(x1Re).mul(sin);
            even.add(odd).intoArray(outIm, oneAt + i);
            even.sub(odd).intoArray(outIm, oneAt + step + i);
        }
    }

    static void four(
            ComplexTable weights,
            int row,
            ComplexBatch in,
            int inAt,
            ComplexBatch out,
            int zeroAt,
            int oneAt,
            int step,
            int length) {
        float[] inRe = in.re();
        float[] inIm = in.im();
        float[] outRe = out.re();
        float[] outIm = out.im();
        FloatVector w0 = FloatVector.broadcast(FLOATS, weights.re(row, 0));
        FloatVector w1Re = FloatVector.broadcast(FLOATS, weights.re(row, 1));
        FloatVector w1Im = FloatVector.broadcast(FLOATS, weights.im(row, 1));
        FloatVector w2Re = FloatVector.broadcast(FLOATS, weights.re(row, 2));
        FloatVector w2Im = FloatVector.broadcast(FLOATS, weights.im(row, 2));
        FloatVector w3Re = FloatVector.broadcast(FLOATS, weights.re(row, 3));
        FloatVector w3Im = FloatVector.broadcast(FLOATS, weights.im(row, 3));
        for (int i = 0; i < length; i += STEP) {
            int from = inAt + i;
            FloatVector re = FloatVector.fromArray(FLOATS, inRe, from + length);
            FloatVector im = FloatVector.fromArray(FLOATS, inIm, from + length);
            FloatVector x1Re = re.mul(w1Re).sub(im.mul(w1Im));
            FloatVector x1Im = re.fma(w1Im, im.mul(w1Re));
            re = FloatVector.fromArray(FLOATS, inRe, from + 3 * length);
            im = FloatVector.fromArray(FLOATS, inIm, from + 3 * length);
            FloatVector x3Re = re.mul(w3Re).sub(im.mul(w3Im));
            FloatVector x3Im = re.fma(w3Im, im.mul(w3Re));
            re = FloatVector.fromArray(FLOATS, inRe, from + 2 * length);
            im = FloatVector.fromArray(FLOATS, inIm, from + 2 * length);
            FloatVector x2Re = re.mul(w2Re).sub(im.mul(w2Im));
            FloatVector x2Im = re.fma(w2Im, im.mul(w2Re));
            FloatVector x0Re = FloatVector.fromArray(FLOATS, inRe, from).mul(w0);
            FloatVector x0Im = FloatVector.fromArray(FLOATS, inIm, from).mul(w0);
            FloatVector even = x0Re.add(x2Re);
            FloatVector odd = x1Re.add(x3Re);
            even.add(odd).intoArray(outRe, zeroAt + i);
            even.sub(odd).intoArray(outRe, oneAt + step + i);
            even = x0Im.add(x2Im);
            odd = x1Im.add(x3Im);
            even.add(odd).intoArray(outIm, zeroAt + i);
            even.sub(odd).intoArray(outIm, oneAt + step + i);
            even = x0Re.sub(x2Re);
            odd = x1Im.sub(x3Im);
            even.add(odd).intoArray(outRe, oneAt + i);
            even.sub(odd).intoArray(outRe, oneAt + 2 * step + i);
            even = x0Im.sub(x2Im);
            odd = x1Re.sub(x3Re);
            even.sub(odd).intoArray(outIm, oneAt + i);
            even.add(odd).intoArray(outIm, oneAt + 2 * step + i);
        }
    }

    static void five(
            ComplexTable weights,
            int row,
            ComplexBatch in,
            int inAt,
            ComplexBatch out,
            int zeroAt,
            int oneAt,
            int step,
            int length) {
        float[] inRe = in.re();
        float[] inIm = in.im();
        float[] outRe = out.re();
        float[] outIm = out.im();
        FloatVector w0 = FloatVector.broadcast(FLOATS, weights.re(row, 0));
        FloatVector w1Re = FloatVector.broadcast(FLOATS, weights.re(row, 1));
        FloatVector w1Im = FloatVector.broadcast(FLOATS, weights.im(row, 1));
        FloatVector w2Re = FloatVector.broadcast(FLOATS, weights.re(row, 2));
        FloatVector w2Im = FloatVector.broadcast(FLOATS, weights.im(row, 2));
        FloatVector w3Re = FloatVector.broadcast(FLOATS, weights.re(row, 3));
        FloatVector w3Im = FloatVector.broadcast(FLOATS, weights.im(row, 3));
        FloatVector w4Re = FloatVector.broadcast(FLOATS, weights.re(row, 4));
        FloatVector w4Im = FloatVector.broadcast(FLOATS, weights.im(row, 4));
        FloatVector cos1 = FloatVector.broadcast(FLOATS, COS_72);
        FloatVector cos2 = FloatVector.broadcast(FLOATS, COS_144);
        FloatVector sin1 = FloatVector.broadcast(FLOATS, SIN_72);
        FloatVector sin2 = FloatVector.broadcast(FLOATS, SIN_144);
        for (int i = 0; i < length; i += STEP) {
            int from = inAt + i;
            FloatVector re = FloatVector.fromArray(FLOATS, inRe, from + length);
            FloatVector im = FloatVector.fromArray(FLOATS, inIm, from + length);
            FloatVector x1Re = re.mul(w1Re).sub(im.mul(w1Im));
            FloatVector x1Im = re.fma(w1Im, im.mul(w1Re));
            re = FloatVector.fromArray(FLOATS, inRe, from + 4 * length);
            im = FloatVector.fromArray(FLOATS, inIm, from + 4 * length);
            FloatVector x4Re = re.mul(w4Re).sub(im.mul(w4Im));
            FloatVector x4Im = re.fma(w4Im, im.mul(w4Re));
            re = FloatVector.fromArray(FLOATS, inRe, from + 2 * length);
            im = FloatVector.fromArray(FLOATS, inIm, from + 2 * length);
            FloatVector x2Re = re.mul(w2Re).sub(im.mul(w2Im));
            FloatVector x2Im = re.fma(w2Im, im.mul(w2Re));
            re = FloatVector.fromArray(FLOATS, inRe, from + 3 * length);
            im = FloatVector.fromArray(FLOATS, inIm, from + 3 * length);
            FloatVector x3Re = re.mul(w3Re).sub(im.mul(w3Im));
            FloatVector x3Im = re.fma(w3Im, im.mul(w3Re));
            FloatVector x0Re = FloatVector.fromArray(FLOATS, inRe, from).mul(w0);
            FloatVector x0Im = FloatVector.fromArray(FLOATS, inIm, from).mul(w0);
            FloatVector sum1 = x1Re.add(x4Re);
            FloatVector sum2 = x2Re.add(x3Re);
            FloatVector difference1 = x1Im.sub(x4Im);
            FloatVector difference2 = x2Im.sub(x3Im);
            x0Re.add(sum1).add(sum2).intoArray(outRe, zeroAt + i);
            FloatVector even = sum2.fma(cos2, sum1.fma(cos1, x0Re));
            FloatVector odd = difference2.fma(sin2, difference1.mul(sin1));
            even.add(odd).intoArray(outRe, oneAt + i);
            even.sub(odd).intoArray(outRe, oneAt + 3 * step + i);
            even = sum2.fma(cos1, sum1.fma(cos2, x0Re));
            odd = difference1.mul(sin2).sub(difference2.mul(sin1));
            even.add(odd).intoArray(outRe, oneAt + step + i);
            even.sub(odd).intoArray(outRe, oneAt + 2 * step + i);
            sum1 = x1Im.add(x4Im);
            sum2 = x2Im.add(x3Im);
            difference1 = x4Re.sub(x1Re);
            difference2 = x3Re.sub(x2Re);
            x0Im.add(sum1).add(sum2).intoArray(outIm, zeroAt + i);
            even = sum2.fma(cos2, sum1.fma(cos1, x0Im));
            odd = difference2.fma(sin2, difference1.mul(sin1));
            even.add(odd).intoArray(outIm, oneAt + i);
            even.sub(odd).intoArray(outIm, oneAt + 3 * step + i);
            even = sum2.fma(cos1, sum1.fma(cos2, x0Im));
            odd = difference1.mul(sin2).sub(difference2.mul(sin1));
            even.add(odd).intoArray(outIm, oneAt + step + i);
            even.sub(odd).intoArray(outIm, oneAt + 2 * step + i);
        }
    }
}
