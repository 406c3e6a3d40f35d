package org.smradio.dsp.kernels;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.kernels.Species.FLOATS;
import static org.smradio.dsp.kernels.Species.NEXT;
import static org.smradio.dsp.kernels.Species.STEP;

import jdk.incubator.vector.FloatVector;
import org.smradio.api.signal.ComplexBatch;

/**
 * The triangular matrices of {@link MatrixKernels}. Each step waits for the one before it, so two vectors of lanes go side by side. The
 * sums are short: a loop that counts down to 0 keeps the compiler from unrolling them, which would cost more than it saves.
 */
final class TriangularVectorKernels {
    private TriangularVectorKernels() {}

    static void cholesky(ComplexBatch g, int at, int n, float[] loading) {
        int rowStep = n * LANES;
        for (int lane = 0; lane < LANES; lane += 2 * STEP) {
            for (int j = 0; j < n; j++) {
                pivot(g.re(), g.im(), at + j * rowStep + lane, j, loading, lane);
                column(g.re(), g.im(), at + j * rowStep + lane, j, rowStep, n - j - 1);
            }
        }
    }

    private static void pivot(float[] re, float[] im, int row, int j, float[] loading, int lane) {
        FloatVector one = FloatVector.broadcast(FLOATS, 1f);
        FloatVector sum = FloatVector.zero(FLOATS);
        FloatVector sum2 = FloatVector.zero(FLOATS);
        int at = row;
        for (int left = j; left != 0; left--, at += LANES) {
            FloatVector lr = FloatVector.fromArray(FLOATS, re, at);
            FloatVector li = FloatVector.fromArray(FLOATS, im, at);
            sum = sum.add(lr.fma(lr, li.mul(li)));
            if (NEXT > 0) {
                FloatVector lr2 = FloatVector.fromArray(FLOATS, re, at + NEXT);
                FloatVector li2 = FloatVector.fromArray(FLOATS, im, at + NEXT);
                sum2 = sum2.add(lr2.fma(lr2, li2.mul(li2)));
            }
        }
        FloatVector diagonal = FloatVector.fromArray(FLOATS, re, at).add(FloatVector.fromArray(FLOATS, loading, lane));
        FloatVector rest = diagonal.sub(sum);
        FloatVector least = diagonal.fma(MatrixKernels.PIVOT_SHARE, MatrixKernels.PIVOT_FLOOR);
        one.div(rest.blend(least, rest.lt(least)).sqrt()).intoArray(re, at);
        if (NEXT > 0) {
            FloatVector diagonal2 = FloatVector.fromArray(FLOATS, re, at + NEXT)
                    .add(FloatVector.fromArray(FLOATS, loading, lane + NEXT));
            FloatVector rest2 = diagonal2.sub(sum2);
            FloatVector least2 = diagonal2.fma(MatrixKernels.PIVOT_SHARE, MatrixKernels.PIVOT_FLOOR);
            one.div(rest2.blend(least2, rest2.lt(least2)).sqrt()).intoArray(re, at + NEXT);
        }
    }

    private static void column(float[] re, float[] im, int pivotRow, int j, int rowStep, int rows) {
        FloatVector zero = FloatVector.zero(FLOATS);
        for (int down = rowStep; down <= rows * rowStep; down += rowStep) {
            FloatVector reRe = zero;
            FloatVector imIm = zero;
            FloatVector reIm = zero;
            FloatVector imRe = zero;
            FloatVector reRe2 = zero;
            FloatVector imIm2 = zero;
            FloatVector reIm2 = zero;
            FloatVector imRe2 = zero;
            int at = pivotRow;
            for (int left = j; left != 0; left--, at += LANES) {
                FloatVector ar = FloatVector.fromArray(FLOATS, re, at + down);
                FloatVector ai = FloatVector.fromArray(FLOATS, im, at + down);
                FloatVector br = FloatVector.fromArray(FLOATS, re, at);
                FloatVector bi = FloatVector.fromArray(FLOATS, im, at);
                reRe = ar.fma(br, reRe);
                imIm = ai.fma(bi, imIm);
                reIm = ar.fma(bi, reIm);
                imRe = ai.fma(br, imRe);
                if (NEXT > 0) {
                    ar = FloatVector.fromArray(FLOATS, re, at + down + NEXT);
                    ai = FloatVector.fromArray(FLOATS, im, at + down + NEXT);
                    br = FloatVector.fromArray(FLOATS, re, at + NEXT);
                    bi = FloatVector.fromArray(FLOATS, im, at + NEXT);
                    reRe2 = ar.fma(br, reRe2);
                    imIm2 = ai.fma(bi, imIm2);
                    reIm2 = ar.fma(bi, reIm2);
                    imRe2 = ai.fma(br, imRe2);
                }
            }
            FloatVector reciprocal = FloatVector.fromArray(FLOATS, re, at);
            FloatVector.fromArray(FLOATS, re, at + down)
                    .sub(reRe.add(imIm))
                    .mul(reciprocal)
                    .intoArray(re, at + down);
            FloatVector.fromArray(FLOATS, im, at + down)
                    .sub(imRe.sub(reIm))
                    .mul(reciprocal)
                    .intoArray(im, at + down);
            if (NEXT > 0) {
                FloatVector reciprocal2 = FloatVector.fromArray(FLOATS, re, at + NEXT);
                FloatVector.fromArray(FLOATS, re, at + down + NEXT)
                        .sub(reRe2.add(imIm2))
                        .mul(reciprocal2)
                        .intoArray(re, at + down + NEXT);
                FloatVector.fromArray(FLOATS, im, at + down + NEXT)
                        .sub(imRe2.sub(reIm2))
                        .mul(reciprocal2)
                        .intoArray(im, at + down + NEXT);
            }
        }
    }

    static void substitute(
            ComplexBatch l,
            int lAt,
            int rowStep,
            int columnStep,
            float sign,
            ComplexBatch x,
            int xAt,
            int xStep,
            int n) {
        float[] lRe = l.re();
        float[] lIm = l.im();
        float[] xRe = x.re();
        float[] xIm = x.im();
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector plus = FloatVector.broadcast(FLOATS, sign);
        FloatVector minus = FloatVector.broadcast(FLOATS, -sign);
        for (int lane = 0; lane < LANES; lane += 2 * STEP) {
            for (int row = 0; row < n; row++) {
                FloatVector reRe = zero;
                FloatVector imIm = zero;
                FloatVector reIm = zero;
                FloatVector imRe = zero;
                FloatVector reRe2 = zero;
                FloatVector imIm2 = zero;
                FloatVector reIm2 = zero;
                FloatVector imRe2 = zero;
                int i = lAt + row * rowStep + lane;
                int j = xAt + lane;
                for (int left = row; left != 0; left--, i += columnStep, j += xStep) {
                    FloatVector ar = FloatVector.fromArray(FLOATS, lRe, i);
                    FloatVector ai = FloatVector.fromArray(FLOATS, lIm, i);
                    FloatVector br = FloatVector.fromArray(FLOATS, xRe, j);
                    FloatVector bi = FloatVector.fromArray(FLOATS, xIm, j);
                    reRe = ar.fma(br, reRe);
                    imIm = ai.fma(bi, imIm);
                    reIm = ar.fma(bi, reIm);
                    imRe = ai.fma(br, imRe);
                    if (NEXT > 0) {
                        ar = FloatVector.fromArray(FLOATS, lRe, i + NEXT);
                        ai = FloatVector.fromArray(FLOATS, lIm, i + NEXT);
                        br = FloatVector.fromArray(FLOATS, xRe, j + NEXT);
                        bi = FloatVector.fromArray(FLOATS, xIm, j + NEXT);
                        reRe2 = ar.fma(br, reRe2);
                        imIm2 = ai.fma(bi, imIm2);
                        reIm2 = ar.fma(bi, reIm2);
                        imRe2 = ai.fma(br, imRe2);
                    }
                }
                FloatVector reciprocal = FloatVector.fromArray(FLOATS, lRe, i);
                FloatVector.fromArray(FLOATS, xRe, j)
                        .sub(imIm.fma(minus, reRe))
                        .mul(reciprocal)
                        .intoArray(xRe, j);
                FloatVector.fromArray(FLOATS, xIm, j)
                        .sub(imRe.fma(plus, reIm))
                        .mul(reciprocal)
                        .intoArray(xIm, j);
                if (NEXT > 0) {
                    FloatVector reciprocal2 = FloatVector.fromArray(FLOATS, lRe, i + NEXT);
                    FloatVector.fromArray(FLOATS, xRe, j + NEXT)
                            .sub(imIm2.fma(minus, reRe2))
                            .mul(reciprocal2)
                            .intoArray(xRe, j + NEXT);
                    FloatVector.fromArray(FLOATS, xIm, j + NEXT)
                            .sub(imRe2.fma(plus, reIm2))
                            .mul(reciprocal2)
                            .intoArray(xIm, j + NEXT);
                }
            }
        }
    }

    /** Row by row, since the entries of one row do not wait for each other. */
    static void invert(ComplexBatch l, ComplexBatch out, int n) {
        for (int lane = 0; lane < LANES; lane += 2 * STEP) {
            for (int i = 0; i < n; i++) {
                invertRow(l.re(), l.im(), out.re(), out.im(), i, n, lane);
            }
        }
    }

    private static void invertRow(float[] lRe, float[] lIm, float[] re, float[] im, int i, int n, int lane) {
        int row = i * n * LANES + lane;
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector reciprocal = FloatVector.fromArray(FLOATS, lRe, row + i * LANES);
        FloatVector reciprocal2 = FloatVector.fromArray(FLOATS, lRe, row + i * LANES + NEXT);
        for (int j = 0; j < i; j++) {
            FloatVector reRe = zero;
            FloatVector imIm = zero;
            FloatVector reIm = zero;
            FloatVector imRe = zero;
            FloatVector reRe2 = zero;
            FloatVector imIm2 = zero;
            FloatVector reIm2 = zero;
            FloatVector imRe2 = zero;
            int to = row + j * LANES;
            for (int left = i - j, k = to, at = j * (n + 1) * LANES + lane;
                    left != 0;
                    left--, k += LANES, at += n * LANES) {
                FloatVector ar = FloatVector.fromArray(FLOATS, lRe, k);
                FloatVector ai = FloatVector.fromArray(FLOATS, lIm, k);
                FloatVector br = FloatVector.fromArray(FLOATS, re, at);
                FloatVector bi = FloatVector.fromArray(FLOATS, im, at);
                reRe = ar.fma(br, reRe);
                imIm = ai.fma(bi, imIm);
                reIm = ar.fma(bi, reIm);
                imRe = ai.fma(br, imRe);
                if (NEXT > 0) {
                    ar = FloatVector.fromArray(FLOATS, lRe, k + NEXT);
                    ai = FloatVector.fromArray(FLOATS, lIm, k + NEXT);
                    br = FloatVector.fromArray(FLOATS, re, at + NEXT);
                    bi = FloatVector.fromArray(FLOATS, im, at + NEXT);
                    reRe2 = ar.fma(br, reRe2);
                    imIm2 = ai.fma(bi, imIm2);
                    reIm2 = ar.fma(bi, reIm2);
                    imRe2 = ai.fma(br, imRe2);
                }
            }
            imIm.sub(reRe).mul(reciprocal).intoArray(re, to);
            zero.sub(reIm.add(imRe)).mul(reciprocal).intoArray(im, to);
            if (NEXT > 0) {
                imIm2.sub(reRe2).mul(reciprocal2).intoArray(re, to + NEXT);
                zero.sub(reIm2.add(imRe2)).mul(reciprocal2).intoArray(im, to + NEXT);
            }
        }
        for (int left = n - i, to = row + i * LANES; left != 0; left--, to += LANES) {
            zero.intoArray(re, to);
            zero.intoArray(im, to);
            if (NEXT > 0) {
                zero.intoArray(re, to + NEXT);
                zero.intoArray(im, to + NEXT);
            }
        }
        reciprocal.intoArray(re, row + i * LANES);
        reciprocal2.intoArray(re, row + i * LANES + NEXT);
    }
}
