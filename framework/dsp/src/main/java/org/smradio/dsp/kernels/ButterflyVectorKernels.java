package org.smradio.dsp.kernels;

import static org.smradio.dsp.kernels.Species.FLOATS;
import static org.smradio.dsp.kernels.Species.STEP;

import jdk.incubator.vector.FloatVector;

/** {@link RowKernels#butterflies} of the forward transform, for the usual radices. */
final class ButterflyVectorKernels {
    private static final float SIN_120 = (float) Math.sin(Math.toRadians(120));
    private static final float COS_72 = (float) Math.cos(Math.toRadians(72));
    private static final float SIN_72 = (float) Math.sin(Math.toRadians(72));
    private static final float COS_144 = (float) Math.cos(Math.toRadians(144));
    private static final float SIN_144 = (float) Math.sin(Math.toRadians(144));

    private ButterflyVectorKernels() {}

    static void two(
            DftPass pass,
            int firstBlock,
            int blocks,
            float[] inRe,
            float[] inIm,
            int inAt,
            int inNext,
            float[] outRe,
            float[] outIm,
            int outAt,
            int outNext,
            int outStep,
            int length) {
        float[] twiddles = pass.twiddles;
        FloatVector scale = FloatVector.broadcast(FLOATS, pass.scale);
        for (int block = 0; block < blocks; block++) {
            int at = (firstBlock + block) * DftPass.TWIDDLES;
            FloatVector w1Re = FloatVector.broadcast(FLOATS, twiddles[at]);
            FloatVector w1Im = FloatVector.broadcast(FLOATS, twiddles[at + 1]);
            for (int i = 0; i < length; i += STEP) {
                int from = inAt + block * inNext + i;
                int to = outAt + block * outNext + i;
                FloatVector re = FloatVector.fromArray(FLOATS, inRe, from + length);
                FloatVector im = FloatVector.fromArray(FLOATS, inIm, from + length);
                FloatVector x1Re = re.mul(w1Re).sub(im.mul(w1Im));
                FloatVector x1Im = re.fma(w1Im, im.mul(w1Re));
                FloatVector x0Re = FloatVector.fromArray(FLOATS, inRe, from).mul(scale);
                FloatVector x0Im = FloatVector.fromArray(FLOATS, inIm, from).mul(scale);
                x0Re.add(x1Re).intoArray(outRe, to);
                x0Re.sub(x1Re).intoArray(outRe, to + outStep);
                x0Im.add(x1Im).intoArray(outIm, to);
                x0Im.sub(x1Im).intoArray(outIm, to + outStep);
            }
        }
    }

    static void three(
            DftPass pass,
            int firstBlock,
            int blocks,
            float[] inRe,
            float[] inIm,
            int inAt,
            int inNext,
            float[] outRe,
            float[] outIm,
            int outAt,
            int outNext,
            int outStep,
            int length) {
        float[] twiddles = pass.twiddles;
        FloatVector scale = FloatVector.broadcast(FLOATS, pass.scale);
        FloatVector cos = FloatVector.broadcast(FLOATS, -0.5f);
        FloatVector sin = FloatVector.broadcast(FLOATS, SIN_120);
        for (int block = 0; block < blocks; block++) {
            int at = (firstBlock + block) * DftPass.TWIDDLES;
            FloatVector w1Re = FloatVector.broadcast(FLOATS, twiddles[at]);
            FloatVector w1Im = FloatVector.broadcast(FLOATS, twiddles[at + 1]);
            FloatVector w2Re = FloatVector.broadcast(FLOATS, twiddles[at + 2]);
            FloatVector w2Im = FloatVector.broadcast(FLOATS, twiddles[at + 3]);
            for (int i = 0; i < length; i += STEP) {
                int from = inAt + block * inNext + i;
                int to = outAt + block * outNext + i;
                FloatVector re = FloatVector.fromArray(FLOATS, inRe, from + length);
                FloatVector im = FloatVector.fromArray(FLOATS, inIm, from + length);
                FloatVector x1Re = re.mul(w1Re).sub(im.mul(w1Im));
                FloatVector x1Im = re.fma(w1Im, im.mul(w1Re));
                re = FloatVector.fromArray(FLOATS, inRe, from + 2 * length);
                im = FloatVector.fromArray(FLOATS, inIm, from + 2 * length);
                FloatVector x2Re = re.mul(w2Re).sub(im.mul(w2Im));
                FloatVector x2Im = re.fma(w2Im, im.mul(w2Re));
                FloatVector x0Re = FloatVector.fromArray(FLOATS, inRe, from).mul(scale);
                FloatVector x0Im = FloatVector.fromArray(FLOATS, inIm, from).mul(scale);
                FloatVector sum = x1Re.add(x2Re);
                x0Re.add(sum).intoArray(outRe, to);
                FloatVector even = sum.fma(cos, x0Re);
                FloatVector odd = x1Im.sub(x2Im).mul(sin);
                even.add(odd).intoArray(outRe, to + outStep);
                even.sub(odd).intoArray(outRe, to + 2 * outStep);
                sum = x1Im.add(x2Im);
                x0Im.add(sum).intoArray(outIm, to);
                even = sum.fma(cos, x0Im);
                odd = x2Re.sub(x1Re).mul(sin);
                even.add(odd).intoArray(outIm, to + outStep);
                even.sub(odd).intoArray(outIm, to + 2 * outStep);
            }
        }
    }

    static void four(
            DftPass pass,
            int firstBlock,
            int blocks,
            float[] inRe,
            float[] inIm,
            int inAt,
            int inNext,
            float[] outRe,
            float[] outIm,
            int outAt,
            int outNext,
            int outStep,
            int length) {
        float[] twiddles = pass.twiddles;
        FloatVector scale = FloatVector.broadcast(FLOATS, pass.scale);
        for (int block = 0; block < blocks; block++) {
            int at = (firstBlock + block) * DftPass.TWIDDLES;
            FloatVector w1Re = FloatVector.broadcast(FLOATS, twiddles[at]);
            FloatVector w1Im = FloatVector.broadcast(FLOATS, twiddles[at + 1]);
            FloatVector w2Re = FloatVector.broadcast(FLOATS, twiddles[at + 2]);
            FloatVector w2Im = FloatVector.broadcast(FLOATS, twiddles[at + 3]);
            FloatVector w3Re = FloatVector.broadcast(FLOATS, twiddles[at + 4]);
            FloatVector w3Im = FloatVector.broadcast(FLOATS, twiddles[at + 5]);
            for (int i = 0; i < length; i += STEP) {
                int from = inAt + block * inNext + i;
                int to = outAt + block * outNext + i;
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
                FloatVector x0Re = FloatVector.fromArray(FLOATS, inRe, from).mul(scale);
                FloatVector x0Im = FloatVector.fromArray(FLOATS, inIm, from).mul(scale);
                FloatVector even = x0Re.add(x2Re);
                FloatVector odd = x1Re.add(x3Re);
                even.add(odd).intoArray(outRe, to);
                even.sub(odd).intoArray(outRe, to + 2 * outStep);
                even = x0Im.add(x2Im);
                odd = x1Im.add(x3Im);
                even.add(odd).intoArray(outIm, to);
                even.sub(odd).intoArray(outIm, to + 2 * outStep);
                even = x0Re.sub(x2Re);
                odd = x1Im.sub(x3Im);
                even.add(odd).intoArray(outRe, to + outStep);
                even.sub(odd).intoArray(outRe, to + 3 * outStep);
                even = x0Im.sub(x2Im);
                odd = x1Re.sub(x3Re);
                even.add(odd).intoArray(outIm, to + 3 * outStep);
                even.sub(odd).intoArray(outIm, to + outStep);
            }
        }
    }

    static void five(
            DftPass pass,
            int firstBlock,
            int blocks,
            float[] inRe,
            float[] inIm,
            int inAt,
            int inNext,
            float[] outRe,
            float[] outIm,
            int outAt,
            int outNext,
            int outStep,
            int length) {
        float[] twiddles = pass.twiddles;
        FloatVector scale = FloatVector.broadcast(FLOATS, pass.scale);
        FloatVector cos1 = FloatVector.broadcast(FLOATS, COS_72);
        FloatVector cos2 = FloatVector.broadcast(FLOATS, COS_144);
        FloatVector sin1 = FloatVector.broadcast(FLOATS, SIN_72);
        FloatVector sin2 = FloatVector.broadcast(FLOATS, SIN_144);
        for (int block = 0; block < blocks; block++) {
            int at = (firstBlock + block) * DftPass.TWIDDLES;
            FloatVector w1Re = FloatVector.broadcast(FLOATS, twiddles[at]);
            FloatVector w1Im = FloatVector.broadcast(FLOATS, twiddles[at + 1]);
            FloatVector w2Re = FloatVector.broadcast(FLOATS, twiddles[at + 2]);
            FloatVector w2Im = FloatVector.broadcast(FLOATS, twiddles[at + 3]);
            FloatVector w3Re = FloatVector.broadcast(FLOATS, twiddles[at + 4]);
            FloatVector w3Im = FloatVector.broadcast(FLOATS, twiddles[at + 5]);
            FloatVector w4Re = FloatVector.broadcast(FLOATS, twiddles[at + 6]);
            FloatVector w4Im = FloatVector.broadcast(FLOATS, twiddles[at + 7]);
            for (int i = 0; i < length; i += STEP) {
                int from = inAt + block * inNext + i;
                int to = outAt + block * outNext + i;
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
                FloatVector x0Re = FloatVector.fromArray(FLOATS, inRe, from).mul(scale);
                FloatVector x0Im = FloatVector.fromArray(FLOATS, inIm, from).mul(scale);
                FloatVector sum1 = x1Re.add(x4Re);
                FloatVector sum2 = x2Re.add(x3Re);
                FloatVector difference1 = x1Im.sub(x4Im);
                FloatVector difference2 = x2Im.sub(x3Im);
                x0Re.add(sum1).add(sum2).intoArray(outRe, to);
                FloatVector even = sum2.fma(cos2, sum1.fma(cos1, x0Re));
                FloatVector odd = difference2.fma(sin2, difference1.mul(sin1));
                even.add(odd).intoArray(outRe, to + outStep);
                even.sub(odd).intoArray(outRe, to + 4 * outStep);
                even = sum2.fma(cos1, sum1.fma(cos2, x0Re));
                odd = difference1.mul(sin2).sub(difference2.mul(sin1));
                even.add(odd).intoArray(outRe, to + 2 * outStep);
                even.sub(odd).intoArray(outRe, to + 3 * outStep);
                sum1 = x1Im.add(x4Im);
                sum2 = x2Im.add(x3Im);
                difference1 = x4Re.sub(x1Re);
                difference2 = x3Re.sub(x2Re);
                x0Im.add(sum1).add(sum2).intoArray(outIm, to);
                even = sum2.fma(cos2, sum1.fma(cos1, x0Im));
                odd = difference2.fma(sin2, difference1.mul(sin1));
                even.add(odd).intoArray(outIm, to + outStep);
                even.sub(odd).intoArray(outIm, to + 4 * outStep);
                even = sum2.fma(cos1, sum1.fma(cos2, x0Im));
                odd = difference1.mul(sin2).sub(difference2.mul(sin1));
                even.add(odd).intoArray(outIm, to + 2 * outStep);
                even.sub(odd).intoArray(outIm, to + 3 * outStep);
            }
        }
    }

    /** Three steps of radix 2, with the twiddles w⁴, w² and w. The a lead to the even outputs, and the b to the odd ones. The runs are short, so the loop counts down, which keeps the compiler from checking all bounds ahead. */
    static void eight(
            DftPass pass,
            int firstBlock,
            int blocks,
            float[] inRe,
            float[] inIm,
            int inAt,
            int inNext,
            float[] outRe,
            float[] outIm,
            int outAt,
            int outNext,
            int outStep,
            int length) {
        float[] twiddles = pass.twiddles;
        FloatVector scale = FloatVector.broadcast(FLOATS, pass.scale);
        for (int block = 0; block < blocks; block++) {
            int at = (firstBlock + block) * DftPass.TWIDDLES;
            FloatVector w1Re = FloatVector.broadcast(FLOATS, twiddles[at]);
            FloatVector w1Im = FloatVector.broadcast(FLOATS, twiddles[at + 1]);
            FloatVector w2Re = FloatVector.broadcast(FLOATS, twiddles[at + 2]);
            FloatVector w2Im = FloatVector.broadcast(FLOATS, twiddles[at + 3]);
            FloatVector vRe = FloatVector.broadcast(FLOATS, twiddles[at + 4]);
            FloatVector vIm = FloatVector.broadcast(FLOATS, twiddles[at + 5]);
            FloatVector w4Re = FloatVector.broadcast(FLOATS, twiddles[at + 6]);
            FloatVector w4Im = FloatVector.broadcast(FLOATS, twiddles[at + 7]);
            int from = inAt + block * inNext;
            int to = outAt + block * outNext;
            for (int left = length; left != 0; left -= STEP, from += STEP, to += STEP) {
                FloatVector re = FloatVector.fromArray(FLOATS, inRe, from + 4 * length);
                FloatVector im = FloatVector.fromArray(FLOATS, inIm, from + 4 * length);
                FloatVector tRe = re.mul(w4Re).sub(im.mul(w4Im));
                FloatVector tIm = re.fma(w4Im, im.mul(w4Re));
                re = FloatVector.fromArray(FLOATS, inRe, from);
                im = FloatVector.fromArray(FLOATS, inIm, from);
                FloatVector a0Re = re.fma(scale, tRe);
                FloatVector a0Im = im.fma(scale, tIm);
                FloatVector b0Re = re.mul(scale).sub(tRe);
                FloatVector b0Im = im.mul(scale).sub(tIm);
                re = FloatVector.fromArray(FLOATS, inRe, from + 6 * length);
                im = FloatVector.fromArray(FLOATS, inIm, from + 6 * length);
                tRe = re.mul(w4Re).sub(im.mul(w4Im));
                tIm = re.fma(w4Im, im.mul(w4Re));
                re = FloatVector.fromArray(FLOATS, inRe, from + 2 * length);
                im = FloatVector.fromArray(FLOATS, inIm, from + 2 * length);
                FloatVector a2Re = re.fma(scale, tRe);
                FloatVector a2Im = im.fma(scale, tIm);
                FloatVector b2Re = re.mul(scale).sub(tRe);
                FloatVector b2Im = im.mul(scale).sub(tIm);
                tRe = a2Re.mul(w2Re).sub(a2Im.mul(w2Im));
                tIm = a2Re.fma(w2Im, a2Im.mul(w2Re));
                a2Re = a0Re.sub(tRe);
                a0Re = a0Re.add(tRe);
                a2Im = a0Im.sub(tIm);
                a0Im = a0Im.add(tIm);
                tRe = b2Re.mul(w2Re).sub(b2Im.mul(w2Im));
                tIm = b2Re.fma(w2Im, b2Im.mul(w2Re));
                b2Re = b0Re.sub(tIm);
                b0Re = b0Re.add(tIm);
                b2Im = b0Im.add(tRe);
                b0Im = b0Im.sub(tRe);
                re = FloatVector.fromArray(FLOATS, inRe, from + 5 * length);
                im = FloatVector.fromArray(FLOATS, inIm, from + 5 * length);
                tRe = re.mul(w4Re).sub(im.mul(w4Im));
                tIm = re.fma(w4Im, im.mul(w4Re));
                re = FloatVector.fromArray(FLOATS, inRe, from + length);
                im = FloatVector.fromArray(FLOATS, inIm, from + length);
                FloatVector a1Re = re.fma(scale, tRe);
                FloatVector a1Im = im.fma(scale, tIm);
                FloatVector b1Re = re.mul(scale).sub(tRe);
                FloatVector b1Im = im.mul(scale).sub(tIm);
                re = FloatVector.fromArray(FLOATS, inRe, from + 7 * length);
                im = FloatVector.fromArray(FLOATS, inIm, from + 7 * length);
                tRe = re.mul(w4Re).sub(im.mul(w4Im));
                tIm = re.fma(w4Im, im.mul(w4Re));
                re = FloatVector.fromArray(FLOATS, inRe, from + 3 * length);
                im = FloatVector.fromArray(FLOATS, inIm, from + 3 * length);
                FloatVector a3Re = re.fma(scale, tRe);
                FloatVector a3Im = im.fma(scale, tIm);
                FloatVector b3Re = re.mul(scale).sub(tRe);
                FloatVector b3Im = im.mul(scale).sub(tIm);
                tRe = a3Re.mul(w2Re).sub(a3Im.mul(w2Im));
                tIm = a3Re.fma(w2Im, a3Im.mul(w2Re));
                a3Re = a1Re.sub(tRe);
                a1Re = a1Re.add(tRe);
                a3Im = a1Im.sub(tIm);
                a1Im = a1Im.add(tIm);
                tRe = b3Re.mul(w2Re).sub(b3Im.mul(w2Im));
                tIm = b3Re.fma(w2Im, b3Im.mul(w2Re));
                b3Re = b1Re.sub(tIm);
                b1Re = b1Re.add(tIm);
                b3Im = b1Im.add(tRe);
                b1Im = b1Im.sub(tRe);
                tRe = a1Re.mul(w1Re).sub(a1Im.mul(w1Im));
                tIm = a1Re.fma(w1Im, a1Im.mul(w1Re));
                a0Re.add(tRe).intoArray(outRe, to);
                a0Re.sub(tRe).intoArray(outRe, to + 4 * outStep);
                a0Im.add(tIm).intoArray(outIm, to);
                a0Im.sub(tIm).intoArray(outIm, to + 4 * outStep);
                tRe = a3Re.mul(w1Re).sub(a3Im.mul(w1Im));
                tIm = a3Re.fma(w1Im, a3Im.mul(w1Re));
                a2Re.add(tIm).intoArray(outRe, to + 2 * outStep);
                a2Re.sub(tIm).intoArray(outRe, to + 6 * outStep);
                a2Im.add(tRe).intoArray(outIm, to + 6 * outStep);
                a2Im.sub(tRe).intoArray(outIm, to + 2 * outStep);
                tRe = b1Re.mul(vRe).sub(b1Im.mul(vIm));
                tIm = b1Re.fma(vIm, b1Im.mul(vRe));
                b0Re.add(tRe).intoArray(outRe, to + outStep);
                b0Re.sub(tRe).intoArray(outRe, to + 5 * outStep);
                b0Im.add(tIm).intoArray(outIm, to + outStep);
                b0Im.sub(tIm).intoArray(outIm, to + 5 * outStep);
                tRe = b3Re.mul(vRe).sub(b3Im.mul(vIm));
                tIm = b3Re.fma(vIm, b3Im.mul(vRe));
                b2Re.add(tIm).intoArray(outRe, to + 3 * outStep);
                b2Re.sub(tIm).intoArray(outRe, to + 7 * outStep);
                b2Im.add(tRe).intoArray(outIm, to + 7 * outStep);
                b2Im.sub(tRe).intoArray(outIm, to + 3 * outStep);
            }
        }
    }
}
