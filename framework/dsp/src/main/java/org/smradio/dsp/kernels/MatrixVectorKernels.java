package org.smradio.dsp.kernels;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.kernels.Species.FLOATS;
import static org.smradio.dsp.kernels.Species.NEXT;
import static org.smradio.dsp.kernels.Species.STEP;

import jdk.incubator.vector.FloatVector;
import org.smradio.api.signal.ComplexBatch;

/** Dot products keep their four real sums apart, so that no multiply-add waits for the one before it. */
final class MatrixVectorKernels implements MatrixKernels {
    @Override
    public void product(
            ComplexBatch a,
            int aAt,
            int aRowStep,
            int aInnerStep,
            float sign,
            ComplexBatch x,
            int xAt,
            int xStep,
            ComplexBatch y,
            int yAt,
            int yStep,
            int rows,
            int inner,
            float scale,
            boolean add) {
        float[] aRe = a.re();
        float[] aIm = a.im();
        float[] xRe = x.re();
        float[] xIm = x.im();
        float[] yRe = y.re();
        float[] yIm = y.im();
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector plus = FloatVector.broadcast(FLOATS, sign);
        FloatVector minus = FloatVector.broadcast(FLOATS, -sign);
        FloatVector gain = FloatVector.broadcast(FLOATS, scale);
        for (int row = 0; row < rows; row++) {
            for (int lane = 0; lane < LANES; lane += 2 * STEP) {
                FloatVector reRe = zero;
                FloatVector imIm = zero;
                FloatVector reIm = zero;
                FloatVector imRe = zero;
                FloatVector reRe2 = zero;
                FloatVector imIm2 = zero;
                FloatVector reIm2 = zero;
                FloatVector imRe2 = zero;
                int i = aAt + row * aRowStep + lane;
                int j = xAt + lane;
                for (int k = 0; k < inner; k++, i += aInnerStep, j += xStep) {
                    FloatVector ar = FloatVector.fromArray(FLOATS, aRe, i);
                    FloatVector ai = FloatVector.fromArray(FLOATS, aIm, i);
                    FloatVector xr = FloatVector.fromArray(FLOATS, xRe, j);
                    FloatVector xi = FloatVector.fromArray(FLOATS, xIm, j);
                    reRe = ar.fma(xr, reRe);
                    imIm = ai.fma(xi, imIm);
                    reIm = ar.fma(xi, reIm);
                    imRe = ai.fma(xr, imRe);
                    ar = FloatVector.fromArray(FLOATS, aRe, i + NEXT);
                    ai = FloatVector.fromArray(FLOATS, aIm, i + NEXT);
                    xr = FloatVector.fromArray(FLOATS, xRe, j + NEXT);
                    xi = FloatVector.fromArray(FLOATS, xIm, j + NEXT);
                    reRe2 = ar.fma(xr, reRe2);
                    imIm2 = ai.fma(xi, imIm2);
                    reIm2 = ar.fma(xi, reIm2);
                    imRe2 = ai.fma(xr, imRe2);
                }
                FloatVector re = imIm.fma(minus, reRe).mul(gain);
                FloatVector im = imRe.fma(plus, reIm).mul(gain);
                FloatVector re2 = imIm2.fma(minus, reRe2).mul(gain);
                FloatVector im2 = imRe2.fma(plus, reIm2).mul(gain);
                int to = yAt + row * yStep + lane;
                if (add) {
                    re = re.add(FloatVector.fromArray(FLOATS, yRe, to));
                    im = im.add(FloatVector.fromArray(FLOATS, yIm, to));
                    re2 = re2.add(FloatVector.fromArray(FLOATS, yRe, to + NEXT));
                    im2 = im2.add(FloatVector.fromArray(FLOATS, yIm, to + NEXT));
                }
                re.intoArray(yRe, to);
                im.intoArray(yIm, to);
                if (NEXT > 0) {
                    re2.intoArray(yRe, to + NEXT);
                    im2.intoArray(yIm, to + NEXT);
                }
            }
        }
    }

    /** Tiles of 2×2 halve the loads, which set the pace: most of them straddle two cache lines. */
    @Override
    public void adjointProduct(
            ComplexBatch a,
            int aAt,
            ComplexBatch b,
            int bAt,
            int bInnerStep,
            int bColumnStep,
            ComplexBatch out,
            int outAt,
            int outRowStep,
            int outColumnStep,
            int columns,
            int inner,
            boolean lowerOnly) {
        for (int j = 0; j < columns; j += 2) {
            int right = j + 1 < columns ? 1 : 0;
            for (int i = lowerOnly ? j : 0; i < a.columns(); i += 2) {
                int down = i + 1 < a.columns() ? 1 : 0;
                for (int lane = 0; lane < LANES; lane += STEP) {
                    adjointTile(
                            a,
                            aAt + i * LANES + lane,
                            down * LANES,
                            b,
                            bAt + j * bColumnStep + lane,
                            bInnerStep,
                            right * bColumnStep,
                            out,
                            outAt + i * outRowStep + j * outColumnStep + lane,
                            down * outRowStep,
                            right * outColumnStep,
                            inner);
                }
            }
        }
    }

    /** At an odd edge the step to the next row or column is 0, so the same entry is written twice. */
    private static void adjointTile(
            ComplexBatch a,
            int aAt,
            int aNext,
            ComplexBatch b,
            int bAt,
            int bInnerStep,
            int bNext,
            ComplexBatch out,
            int to,
            int down,
            int right,
            int inner) {
        float[] aRe = a.re();
        float[] aIm = a.im();
        float[] bRe = b.re();
        float[] bIm = b.im();
        int aInnerStep = a.columns() * LANES;
        FloatVector re00 = FloatVector.zero(FLOATS);
        FloatVector im00 = re00;
        FloatVector re01 = re00;
        FloatVector im01 = re00;
        FloatVector re10 = re00;
        FloatVector im10 = re00;
        FloatVector re11 = re00;
        FloatVector im11 = re00;
        for (int k = 0, i = aAt, j = bAt; k < inner; k++, i += aInnerStep, j += bInnerStep) {
            FloatVector b0Re = FloatVector.fromArray(FLOATS, bRe, j);
            FloatVector b0Im = FloatVector.fromArray(FLOATS, bIm, j);
            FloatVector b1Re = FloatVector.fromArray(FLOATS, bRe, j + bNext);
            FloatVector b1Im = FloatVector.fromArray(FLOATS, bIm, j + bNext);
            FloatVector re = FloatVector.fromArray(FLOATS, aRe, i);
            FloatVector im = FloatVector.fromArray(FLOATS, aIm, i);
            FloatVector minusIm = im.neg();
            re00 = im.fma(b0Im, re.fma(b0Re, re00));
            im00 = minusIm.fma(b0Re, re.fma(b0Im, im00));
            re01 = im.fma(b1Im, re.fma(b1Re, re01));
            im01 = minusIm.fma(b1Re, re.fma(b1Im, im01));
            re = FloatVector.fromArray(FLOATS, aRe, i + aNext);
            im = FloatVector.fromArray(FLOATS, aIm, i + aNext);
            minusIm = im.neg();
            re10 = im.fma(b0Im, re.fma(b0Re, re10));
            im10 = minusIm.fma(b0Re, re.fma(b0Im, im10));
            re11 = im.fma(b1Im, re.fma(b1Re, re11));
            im11 = minusIm.fma(b1Re, re.fma(b1Im, im11));
        }
        re00.intoArray(out.re(), to);
        im00.intoArray(out.im(), to);
        re01.intoArray(out.re(), to + right);
        im01.intoArray(out.im(), to + right);
        re10.intoArray(out.re(), to + down);
        im10.intoArray(out.im(), to + down);
        re11.intoArray(out.re(), to + down + right);
        im11.intoArray(out.im(), to + down + right);
    }

    @Override
    public void cholesky(ComplexBatch g, int at, int n, float[] loading) {
        int rowStep = n * LANES;
        for (int j = 0; j < n; j++) {
            int rowJ = at + j * rowStep;
            pivot(g.re(), g.im(), rowJ, j * LANES, loading);
            if (j + 1 < n) {
                column(g.re(), g.im(), rowJ, j * LANES, rowStep, at + n * rowStep);
            }
        }
    }

    private static void pivot(float[] re, float[] im, int row, int column, float[] loading) {
        FloatVector one = FloatVector.broadcast(FLOATS, 1f);
        FloatVector share = FloatVector.broadcast(FLOATS, PIVOT_SHARE);
        FloatVector floor = FloatVector.broadcast(FLOATS, PIVOT_FLOOR);
        for (int lane = 0; lane < LANES; lane += STEP) {
            int own = row + column + lane;
            FloatVector sum = FloatVector.zero(FLOATS);
            for (int k = row + lane; k < own; k += LANES) {
                FloatVector lr = FloatVector.fromArray(FLOATS, re, k);
                FloatVector li = FloatVector.fromArray(FLOATS, im, k);
                sum = sum.add(lr.fma(lr, li.mul(li)));
            }
            FloatVector diagonal =
                    FloatVector.fromArray(FLOATS, re, own).add(FloatVector.fromArray(FLOATS, loading, lane));
            one.div(diagonal.sub(sum).max(diagonal.fma(share, floor)).sqrt()).intoArray(re, own);
        }
    }

    private static void column(float[] re, float[] im, int rowJ, int column, int rowStep, int end) {
        FloatVector zero = FloatVector.zero(FLOATS);
        for (int rowI = rowJ + rowStep; rowI < end; rowI += rowStep) {
            for (int lane = 0; lane < LANES; lane += STEP) {
                FloatVector reRe = zero;
                FloatVector imIm = zero;
                FloatVector reIm = zero;
                FloatVector imRe = zero;
                int own = column + lane;
                for (int k = lane; k < own; k += LANES) {
                    FloatVector ir = FloatVector.fromArray(FLOATS, re, rowI + k);
                    FloatVector ii = FloatVector.fromArray(FLOATS, im, rowI + k);
                    FloatVector jr = FloatVector.fromArray(FLOATS, re, rowJ + k);
                    FloatVector ji = FloatVector.fromArray(FLOATS, im, rowJ + k);
                    reRe = ir.fma(jr, reRe);
                    imIm = ii.fma(ji, imIm);
                    reIm = ir.fma(ji, reIm);
                    imRe = ii.fma(jr, imRe);
                }
                FloatVector reciprocal = FloatVector.fromArray(FLOATS, re, rowJ + own);
                int to = rowI + own;
                FloatVector.fromArray(FLOATS, re, to)
                        .sub(reRe.add(imIm))
                        .mul(reciprocal)
                        .intoArray(re, to);
                FloatVector.fromArray(FLOATS, im, to)
                        .sub(imRe.sub(reIm))
                        .mul(reciprocal)
                        .intoArray(im, to);
            }
        }
    }

    @Override
    public void substitute(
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
        for (int row = 0; row < n; row++) {
            for (int lane = 0; lane < LANES; lane += STEP) {
                FloatVector reRe = zero;
                FloatVector imIm = zero;
                FloatVector reIm = zero;
                FloatVector imRe = zero;
                int i = lAt + row * rowStep + lane;
                int j = xAt + lane;
                for (int k = 0; k < row; k++, i += columnStep, j += xStep) {
                    FloatVector lr = FloatVector.fromArray(FLOATS, lRe, i);
                    FloatVector li = FloatVector.fromArray(FLOATS, lIm, i);
                    FloatVector xr = FloatVector.fromArray(FLOATS, xRe, j);
                    FloatVector xi = FloatVector.fromArray(FLOATS, xIm, j);
                    reRe = lr.fma(xr, reRe);
                    imIm = li.fma(xi, imIm);
                    reIm = lr.fma(xi, reIm);
                    imRe = li.fma(xr, imRe);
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
            }
        }
    }

    /** Row by row, since the entries of one row do not wait for each other. */
    @Override
    public void invertFactor(ComplexBatch l, ComplexBatch out, int n) {
        for (int i = 0; i < n; i++) {
            for (int lane = 0; lane < LANES; lane += STEP) {
                invertRow(l.re(), l.im(), out.re(), out.im(), i, n, lane);
            }
        }
    }

    private static void invertRow(float[] lRe, float[] lIm, float[] re, float[] im, int i, int n, int lane) {
        int row = i * n * LANES + lane;
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector reciprocal = FloatVector.fromArray(FLOATS, lRe, row + i * LANES);
        for (int j = 0; j < i; j++) {
            FloatVector reRe = zero;
            FloatVector imIm = zero;
            FloatVector reIm = zero;
            FloatVector imRe = zero;
            for (int k = j, at = j * (n + 1) * LANES + lane; k < i; k++, at += n * LANES) {
                FloatVector lr = FloatVector.fromArray(FLOATS, lRe, row + k * LANES);
                FloatVector li = FloatVector.fromArray(FLOATS, lIm, row + k * LANES);
                FloatVector xr = FloatVector.fromArray(FLOATS, re, at);
                FloatVector xi = FloatVector.fromArray(FLOATS, im, at);
                reRe = lr.fma(xr, reRe);
                imIm = li.fma(xi, imIm);
                reIm = lr.fma(xi, reIm);
                imRe = li.fma(xr, imRe);
            }
            imIm.sub(reRe).mul(reciprocal).intoArray(re, row + j * LANES);
            zero.sub(reIm.add(imRe)).mul(reciprocal).intoArray(im, row + j * LANES);
        }
        for (int j = i; j < n; j++) {
            zero.intoArray(re, row + j * LANES);
            zero.intoArray(im, row + j * LANES);
        }
        reciprocal.intoArray(re, row + i * LANES);
    }

    @Override
    public void weightedDot(
            ComplexBatch in, int xAt, int yAt, float[] weights, int weightsAt, int count, ComplexBatch out, int outAt) {
        float[] re = in.re();
        float[] im = in.im();
        for (int lane = 0; lane < LANES; lane += STEP) {
            FloatVector sumRe = FloatVector.zero(FLOATS);
            FloatVector sumIm = sumRe;
            for (int k = lane; k < count * LANES; k += LANES) {
                FloatVector weight = FloatVector.fromArray(FLOATS, weights, weightsAt + k);
                FloatVector xr = FloatVector.fromArray(FLOATS, re, xAt + k);
                FloatVector xi = FloatVector.fromArray(FLOATS, im, xAt + k);
                FloatVector yr = FloatVector.fromArray(FLOATS, re, yAt + k);
                FloatVector yi = FloatVector.fromArray(FLOATS, im, yAt + k);
                sumRe = xr.fma(yr, xi.mul(yi)).fma(weight, sumRe);
                sumIm = xi.mul(yr).sub(xr.mul(yi)).fma(weight, sumIm);
            }
            sumRe.intoArray(out.re(), outAt + lane);
            sumIm.intoArray(out.im(), outAt + lane);
        }
    }

    @Override
    public void addPower(ComplexBatch x, int xAt, int xStep, int count, float[] out, int outAt) {
        float[] re = x.re();
        float[] im = x.im();
        for (int lane = 0; lane < LANES; lane += STEP) {
            FloatVector sum = FloatVector.fromArray(FLOATS, out, outAt + lane);
            for (int k = 0, i = xAt + lane; k < count; k++, i += xStep) {
                FloatVector xr = FloatVector.fromArray(FLOATS, re, i);
                FloatVector xi = FloatVector.fromArray(FLOATS, im, i);
                sum = sum.add(xr.fma(xr, xi.mul(xi)));
            }
            sum.intoArray(out, outAt + lane);
        }
    }
}
