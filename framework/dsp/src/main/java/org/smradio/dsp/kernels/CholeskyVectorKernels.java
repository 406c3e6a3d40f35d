package org.smradio.dsp.kernels;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.kernels.Species.FLOATS;
import static org.smradio.dsp.kernels.Species.STEP;

import jdk.incubator.vector.FloatVector;
import org.smradio.api.signal.ComplexBatch;

final class CholeskyVectorKernels implements CholeskyKernels {
    /** Two rows share each load of the pivot's row. An odd last row is done twice. All eight real sums are kept apart, so
     * that no multiply-add waits for the one before it. */
    @Override
    public void eliminate(
            ComplexBatch g, int gAt, int gStep, ComplexBatch l, int rowAt, int rowStep, int rows, int pivotAt, int n) {
        float[] gRe = g.re();
        float[] gIm = g.im();
        float[] re = l.re();
        float[] im = l.im();
        FloatVector zero = FloatVector.zero(FLOATS);
        for (int row = 0; row < rows; row += 2) {
            int next = Math.min(row + 1, rows - 1);
            int toA = rowAt + row * rowStep - pivotAt;
            int toB = rowAt + next * rowStep - pivotAt;
            for (int lane = 0; lane < LANES; lane += STEP) {
                FloatVector aReRe = zero;
                FloatVector aImIm = zero;
                FloatVector aImRe = zero;
                FloatVector aReIm = zero;
                FloatVector bReRe = zero;
                FloatVector bImIm = zero;
                FloatVector bImRe = zero;
                FloatVector bReIm = zero;
                int end = pivotAt + n * LANES + lane;
                for (int j = pivotAt + lane; j < end; j += LANES) {
                    FloatVector pr = FloatVector.fromArray(FLOATS, re, j);
                    FloatVector pi = FloatVector.fromArray(FLOATS, im, j);
                    FloatVector ar = FloatVector.fromArray(FLOATS, re, j + toA);
                    FloatVector ai = FloatVector.fromArray(FLOATS, im, j + toA);
                    aReRe = ar.fma(pr, aReRe);
                    aImIm = ai.fma(pi, aImIm);
                    aImRe = ai.fma(pr, aImRe);
                    aReIm = ar.fma(pi, aReIm);
                    FloatVector br = FloatVector.fromArray(FLOATS, re, j + toB);
                    FloatVector bi = FloatVector.fromArray(FLOATS, im, j + toB);
                    bReRe = br.fma(pr, bReRe);
                    bImIm = bi.fma(pi, bImIm);
                    bImRe = bi.fma(pr, bImRe);
                    bReIm = br.fma(pi, bReIm);
                }
                int a = gAt + row * gStep + lane;
                int b = gAt + next * gStep + lane;
                FloatVector aRe = FloatVector.fromArray(FLOATS, gRe, a).sub(aReRe.add(aImIm));
                FloatVector aIm = FloatVector.fromArray(FLOATS, gIm, a).sub(aImRe.sub(aReIm));
                FloatVector bRe = FloatVector.fromArray(FLOATS, gRe, b).sub(bReRe.add(bImIm));
                FloatVector bIm = FloatVector.fromArray(FLOATS, gIm, b).sub(bImRe.sub(bReIm));
                FloatVector reciprocal = FloatVector.fromArray(FLOATS, re, end);
                aRe.mul(reciprocal).intoArray(re, end + toA);
                aIm.mul(reciprocal).intoArray(im, end + toA);
                bRe.mul(reciprocal).intoArray(re, end + toB);
                bIm.mul(reciprocal).intoArray(im, end + toB);
            }
        }
    }

    @Override
    public void pivot(float[] diagonal, int diagonalAt, ComplexBatch l, int rowAt, int n) {
        float[] re = l.re();
        float[] im = l.im();
        FloatVector one = FloatVector.broadcast(FLOATS, 1f);
        FloatVector share = FloatVector.broadcast(FLOATS, MatrixKernels.PIVOT_SHARE);
        FloatVector floor = FloatVector.broadcast(FLOATS, MatrixKernels.PIVOT_FLOOR);
        for (int lane = 0; lane < LANES; lane += STEP) {
            FloatVector whole = FloatVector.fromArray(FLOATS, diagonal, diagonalAt + lane);
            FloatVector rest = whole;
            int end = rowAt + n * LANES + lane;
            for (int i = rowAt + lane; i < end; i += LANES) {
                FloatVector xr = FloatVector.fromArray(FLOATS, re, i);
                FloatVector xi = FloatVector.fromArray(FLOATS, im, i);
                rest = rest.sub(xr.fma(xr, xi.mul(xi)));
            }
            one.div(rest.max(whole.fma(share, floor)).sqrt()).intoArray(re, end);
        }
    }

    @Override
    public void conjugate(ComplexBatch in, int inAt, int inStep, ComplexBatch out, int outAt, int outStep, int count) {
        FloatVector zero = FloatVector.zero(FLOATS);
        for (int k = 0; k < count; k++) {
            for (int lane = 0; lane < LANES; lane += STEP) {
                int from = inAt + k * inStep + lane;
                int to = outAt + k * outStep + lane;
                FloatVector.fromArray(FLOATS, in.re(), from).intoArray(out.re(), to);
                zero.sub(FloatVector.fromArray(FLOATS, in.im(), from)).intoArray(out.im(), to);
            }
        }
    }

    @Override
    public void subtractTile(ComplexBatch a, int i0, int i1, int j0, int j1, int inner, ComplexBatch out) {
        float[] re = a.re();
        float[] im = a.im();
        float[] outRe = out.re();
        float[] outIm = out.im();
        int rowI0 = a.offset(0, i0);
        int rowI1 = a.offset(0, i1);
        int rowJ0 = a.offset(0, j0);
        int rowJ1 = a.offset(0, j1);
        int to00 = out.offset(0, i0, j0);
        int to01 = out.offset(0, i0, j1);
        int to10 = out.offset(0, i1, j0);
        int to11 = out.offset(0, i1, j1);
        FloatVector zero = FloatVector.zero(FLOATS);
        for (int lane = 0; lane < LANES; lane += STEP) {
            FloatVector re00 = FloatVector.fromArray(FLOATS, outRe, to00 + lane);
            FloatVector im00 = FloatVector.fromArray(FLOATS, outIm, to00 + lane);
            FloatVector re01 = FloatVector.fromArray(FLOATS, outRe, to01 + lane);
            FloatVector im01 = FloatVector.fromArray(FLOATS, outIm, to01 + lane);
            FloatVector re10 = FloatVector.fromArray(FLOATS, outRe, to10 + lane);
            FloatVector im10 = FloatVector.fromArray(FLOATS, outIm, to10 + lane);
            FloatVector re11 = FloatVector.fromArray(FLOATS, outRe, to11 + lane);
            FloatVector im11 = FloatVector.fromArray(FLOATS, outIm, to11 + lane);
            for (int k = lane; k < inner * LANES; k += LANES) {
                FloatVector b0Re = FloatVector.fromArray(FLOATS, re, rowJ0 + k);
                FloatVector b0Im = FloatVector.fromArray(FLOATS, im, rowJ0 + k);
                FloatVector b1Re = FloatVector.fromArray(FLOATS, re, rowJ1 + k);
                FloatVector b1Im = FloatVector.fromArray(FLOATS, im, rowJ1 + k);
                FloatVector aRe = FloatVector.fromArray(FLOATS, re, rowI0 + k);
                FloatVector minusRe = zero.sub(aRe);
                FloatVector minusIm = zero.sub(FloatVector.fromArray(FLOATS, im, rowI0 + k));
                re00 = minusIm.fma(b0Im, minusRe.fma(b0Re, re00));
                im00 = minusIm.fma(b0Re, aRe.fma(b0Im, im00));
                re01 = minusIm.fma(b1Im, minusRe.fma(b1Re, re01));
                im01 = minusIm.fma(b1Re, aRe.fma(b1Im, im01));
                aRe = FloatVector.fromArray(FLOATS, re, rowI1 + k);
                minusRe = zero.sub(aRe);
                minusIm = zero.sub(FloatVector.fromArray(FLOATS, im, rowI1 + k));
                re10 = minusIm.fma(b0Im, minusRe.fma(b0Re, re10));
                im10 = minusIm.fma(b0Re, aRe.fma(b0Im, im10));
                re11 = minusIm.fma(b1Im, minusRe.fma(b1Re, re11));
                im11 = minusIm.fma(b1Re, aRe.fma(b1Im, im11));
            }
            re00.intoArray(outRe, to00 + lane);
            im00.intoArray(outIm, to00 + lane);
            re01.intoArray(outRe, to01 + lane);
            im01.intoArray(outIm, to01 + lane);
            re10.intoArray(outRe, to10 + lane);
            im10.intoArray(outIm, to10 + lane);
            re11.intoArray(outRe, to11 + lane);
            im11.intoArray(outIm, to11 + lane);
        }
    }

    @Override
    public void solveTwoColumns(
            ComplexBatch h,
            ComplexBatch y,
            int first,
            int end,
            float[] loading,
            ComplexBatch z,
            float scale,
            ComplexBatch inverses) {
        float[] re = h.re();
        float[] im = h.im();
        float[] yRe = y.re();
        float[] yIm = y.im();
        int rows = h.rows();
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector one = FloatVector.broadcast(FLOATS, 1f);
        for (int at = first * LANES; at < end * LANES; at += STEP) {
            int lane = at & (LANES - 1);
            FloatVector a00 = FloatVector.fromArray(FLOATS, loading, lane);
            FloatVector a11 = a00;
            FloatVector a10Re = zero;
            FloatVector a10Im = zero;
            FloatVector r0Re = zero;
            FloatVector r0Im = zero;
            FloatVector r1Re = zero;
            FloatVector r1Im = zero;
            for (int row = 0, j = (at - lane) * rows + lane; row < rows; row++, j += LANES) {
                int i = 2 * j - lane;
                FloatVector h0Re = FloatVector.fromArray(FLOATS, re, i);
                FloatVector h0Im = FloatVector.fromArray(FLOATS, im, i);
                FloatVector h1Re = FloatVector.fromArray(FLOATS, re, i + LANES);
                FloatVector h1Im = FloatVector.fromArray(FLOATS, im, i + LANES);
                a00 = h0Im.fma(h0Im, h0Re.fma(h0Re, a00));
                a11 = h1Im.fma(h1Im, h1Re.fma(h1Re, a11));
                a10Re = h1Im.fma(h0Im, h1Re.fma(h0Re, a10Re));
                a10Im = h1Re.fma(h0Im, a10Im).sub(h1Im.mul(h0Re));
                FloatVector real = FloatVector.fromArray(FLOATS, yRe, j);
                FloatVector imaginary = FloatVector.fromArray(FLOATS, yIm, j);
                r0Re = h0Im.fma(imaginary, h0Re.fma(real, r0Re));
                r0Im = h0Re.fma(imaginary, r0Im).sub(h0Im.mul(real));
                r1Re = h1Im.fma(imaginary, h1Re.fma(real, r1Re));
                r1Im = h1Re.fma(imaginary, r1Im).sub(h1Im.mul(real));
            }
            FloatVector over0 = one.div(a00.add(MatrixKernels.PIVOT_FLOOR));
            FloatVector lRe = a10Re.mul(over0);
            FloatVector lIm = a10Im.mul(over0);
            FloatVector least = a11.mul(MatrixKernels.PIVOT_SHARE).add(MatrixKernels.PIVOT_FLOOR);
            FloatVector pivot = a11.sub(lRe.fma(a10Re, lIm.mul(a10Im)));
            FloatVector over1 = one.div(pivot.blend(least, pivot.lt(least)));
            FloatVector z1Re = lIm.fma(r0Im, r1Re).sub(lRe.mul(r0Re)).mul(over1);
            FloatVector z1Im = r1Im.sub(lRe.fma(r0Im, lIm.mul(r0Re))).mul(over1);
            int to = 2 * at - lane;
            r0Re.mul(over0).sub(lRe.fma(z1Re, lIm.mul(z1Im))).intoArray(z.re(), to);
            r0Im.fma(over0, lIm.mul(z1Re)).sub(lRe.mul(z1Im)).intoArray(z.im(), to);
            z1Re.intoArray(z.re(), to + LANES);
            z1Im.intoArray(z.im(), to + LANES);
            if (scale != 0) {
                float[] sumRe = inverses.re();
                float[] sumIm = inverses.im();
                FloatVector last = over1.mul(scale);
                lRe.fma(lRe, lIm.mul(lIm))
                        .fma(last, over0.mul(scale))
                        .add(FloatVector.fromArray(FLOATS, sumRe, lane))
                        .intoArray(sumRe, lane);
                FloatVector.fromArray(FLOATS, sumRe, 2 * LANES + lane)
                        .sub(lRe.mul(last))
                        .intoArray(sumRe, 2 * LANES + lane);
                FloatVector.fromArray(FLOATS, sumIm, 2 * LANES + lane)
                        .sub(lIm.mul(last))
                        .intoArray(sumIm, 2 * LANES + lane);
                FloatVector.fromArray(FLOATS, sumRe, 3 * LANES + lane).add(last).intoArray(sumRe, 3 * LANES + lane);
            }
        }
    }

    @Override
    public void solveFour(ComplexBatch g, float[] loading, ComplexBatch z, int at, float scale, ComplexBatch inverses) {
        for (int lane = 0; lane < LANES; lane += STEP) {
            SweepVectorKernels.solveFour(g, loading, z, at, scale, inverses, lane);
        }
    }
}
