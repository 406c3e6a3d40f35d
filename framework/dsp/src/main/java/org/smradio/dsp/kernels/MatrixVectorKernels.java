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
                for (int left = inner; left != 0; left--, i += aInnerStep, j += xStep) {
                    FloatVector ar = FloatVector.fromArray(FLOATS, aRe, i);
                    FloatVector ai = FloatVector.fromArray(FLOATS, aIm, i);
                    FloatVector xr = FloatVector.fromArray(FLOATS, xRe, j);
                    FloatVector xi = FloatVector.fromArray(FLOATS, xIm, j);
                    reRe = ar.fma(xr, reRe);
                    imIm = ai.fma(xi, imIm);
                    reIm = ar.fma(xi, reIm);
                    imRe = ai.fma(xr, imRe);
                    if (NEXT > 0) {
                        ar = FloatVector.fromArray(FLOATS, aRe, i + NEXT);
                        ai = FloatVector.fromArray(FLOATS, aIm, i + NEXT);
                        xr = FloatVector.fromArray(FLOATS, xRe, j + NEXT);
                        xi = FloatVector.fromArray(FLOATS, xIm, j + NEXT);
                        reRe2 = ar.fma(xr, reRe2);
                        imIm2 = ai.fma(xi, imIm2);
                        reIm2 = ar.fma(xi, reIm2);
                        imRe2 = ai.fma(xr, imRe2);
                    }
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

    /** A tile on the diagonal needs only half of its products, so it takes two entries of Hᴴy as well. */
    @Override
    public void normalEquations(
            ComplexBatch h, int hAt, ComplexBatch y, int yAt, ComplexBatch g, int gAt, ComplexBatch z, int zAt) {
        int n = h.columns();
        // Narrower vectors come with too few registers for it.
        if (n == 4 && STEP == LANES) {
            FourColumnVectorKernels.gram(h, hAt, g, gAt);
            FourColumnVectorKernels.match(h, hAt, y, yAt, z, zAt);
            return;
        }
        int rowStep = n * LANES;
        for (int j = 0; j < rowStep; j += 2 * LANES) {
            for (int lane = 0; lane < LANES; lane += STEP) {
                diagonalTile(
                        h,
                        hAt + j + lane,
                        j + LANES < rowStep ? LANES : 0,
                        y,
                        yAt + lane,
                        g,
                        gAt + j * (n + 1) + lane,
                        z,
                        zAt + j + lane);
                for (int i = j + 2 * LANES; i < rowStep; i += 2 * LANES) {
                    int down = i + LANES < rowStep ? LANES : 0;
                    adjointTile(
                            h,
                            hAt + i + lane,
                            down,
                            h,
                            hAt + j + lane,
                            rowStep,
                            LANES,
                            g,
                            gAt + i * n + j + lane,
                            down * n,
                            LANES,
                            h.rows());
                }
            }
        }
    }

    private static void diagonalTile(
            ComplexBatch h,
            int hAt,
            int next,
            ComplexBatch y,
            int yAt,
            ComplexBatch g,
            int gAt,
            ComplexBatch z,
            int zAt) {
        int n = h.columns();
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector g00 = zero;
        FloatVector g11 = zero;
        FloatVector g10Re = zero;
        FloatVector g10Im = zero;
        FloatVector z0Re = zero;
        FloatVector z0Im = zero;
        FloatVector z1Re = zero;
        FloatVector z1Im = zero;
        for (int k = 0, i = hAt, j = yAt; k < h.rows(); k++, i += n * LANES, j += LANES) {
            FloatVector h0Re = FloatVector.fromArray(FLOATS, h.re(), i);
            FloatVector h0Im = FloatVector.fromArray(FLOATS, h.im(), i);
            FloatVector h1Re = FloatVector.fromArray(FLOATS, h.re(), i + next);
            FloatVector h1Im = FloatVector.fromArray(FLOATS, h.im(), i + next);
            g00 = h0Im.fma(h0Im, h0Re.fma(h0Re, g00));
            g11 = h1Im.fma(h1Im, h1Re.fma(h1Re, g11));
            g10Re = h1Im.fma(h0Im, h1Re.fma(h0Re, g10Re));
            g10Im = h1Im.neg().fma(h0Re, h1Re.fma(h0Im, g10Im));
            FloatVector re = FloatVector.fromArray(FLOATS, y.re(), j);
            FloatVector im = FloatVector.fromArray(FLOATS, y.im(), j);
            FloatVector minusRe = re.neg();
            z0Re = h0Im.fma(im, h0Re.fma(re, z0Re));
            z0Im = h0Im.fma(minusRe, h0Re.fma(im, z0Im));
            z1Re = h1Im.fma(im, h1Re.fma(re, z1Re));
            z1Im = h1Im.fma(minusRe, h1Re.fma(im, z1Im));
        }
        g10Re.intoArray(g.re(), gAt + next * n);
        g10Im.intoArray(g.im(), gAt + next * n);
        g00.intoArray(g.re(), gAt);
        zero.intoArray(g.im(), gAt);
        g11.intoArray(g.re(), gAt + next * (n + 1));
        zero.intoArray(g.im(), gAt + next * (n + 1));
        z0Re.intoArray(z.re(), zAt);
        z0Im.intoArray(z.im(), zAt);
        z1Re.intoArray(z.re(), zAt + next);
        z1Im.intoArray(z.im(), zAt + next);
    }

    @Override
    public void cholesky(ComplexBatch g, int at, int n, float[] loading) {
        TriangularVectorKernels.cholesky(g, at, n, loading);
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
        TriangularVectorKernels.substitute(l, lAt, rowStep, columnStep, sign, x, xAt, xStep, n);
    }

    @Override
    public void invertFactor(ComplexBatch l, ComplexBatch out, int n) {
        TriangularVectorKernels.invert(l, out, n);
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
