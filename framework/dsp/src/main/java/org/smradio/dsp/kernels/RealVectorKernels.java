package org.smradio.dsp.kernels;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.kernels.Species.FLOATS;
import static org.smradio.dsp.kernels.Species.STEP;

import jdk.incubator.vector.FloatVector;
import org.smradio.api.signal.ComplexBatch;

/** All loads in a sum are at constant distances from one index, so that they share their bounds checks. */
final class RealVectorKernels implements RealKernels {
    @Override
    public void combineMirrored(float[] weights, ComplexBatch in, ComplexBatch out, int first, int last, int pairs) {
        float[] inRe = in.re();
        float[] inIm = in.im();
        float[] outRe = out.re();
        float[] outIm = out.im();
        int length = in.stride();
        int at = first * length;
        int mirrorAt = last * length;
        int second = Math.min(1, pairs - 1) * length;
        int third = (pairs - 1) * length;
        for (int i = 0; i < length; i += STEP) {
            FloatVector re0 = FloatVector.zero(FLOATS);
            FloatVector im0 = re0;
            FloatVector re1 = re0;
            FloatVector im1 = re0;
            FloatVector re2 = re0;
            FloatVector im2 = re0;
            FloatVector re3 = re0;
            FloatVector im3 = re0;
            FloatVector re4 = re0;
            FloatVector im4 = re0;
            FloatVector re5 = re0;
            FloatVector im5 = re0;
            for (int k = 0, j = i; k < weights.length; k += ROWS, j += length) {
                FloatVector re = FloatVector.fromArray(FLOATS, inRe, j);
                FloatVector im = FloatVector.fromArray(FLOATS, inIm, j);
                FloatVector weight = FloatVector.broadcast(FLOATS, weights[k]);
                re0 = weight.fma(re, re0);
                im0 = weight.fma(im, im0);
                weight = FloatVector.broadcast(FLOATS, weights[k + 1]);
                re1 = weight.fma(re, re1);
                im1 = weight.fma(im, im1);
                weight = FloatVector.broadcast(FLOATS, weights[k + 2]);
                re2 = weight.fma(re, re2);
                im2 = weight.fma(im, im2);
                weight = FloatVector.broadcast(FLOATS, weights[k + 3]);
                re3 = weight.fma(re, re3);
                im3 = weight.fma(im, im3);
                weight = FloatVector.broadcast(FLOATS, weights[k + 4]);
                re4 = weight.fma(re, re4);
                im4 = weight.fma(im, im4);
                weight = FloatVector.broadcast(FLOATS, weights[k + 5]);
                re5 = weight.fma(re, re5);
                im5 = weight.fma(im, im5);
            }
            re0.add(im1).intoArray(outRe, mirrorAt + i);
            im0.sub(re1).intoArray(outIm, mirrorAt + i);
            re0.sub(im1).intoArray(outRe, at + i);
            im0.add(re1).intoArray(outIm, at + i);
            re2.add(im3).intoArray(outRe, mirrorAt - second + i);
            im2.sub(re3).intoArray(outIm, mirrorAt - second + i);
            re2.sub(im3).intoArray(outRe, at + second + i);
            im2.add(re3).intoArray(outIm, at + second + i);
            re4.add(im5).intoArray(outRe, mirrorAt - third + i);
            im4.sub(re5).intoArray(outIm, mirrorAt - third + i);
            re4.sub(im5).intoArray(outRe, at + third + i);
            im4.add(re5).intoArray(outIm, at + third + i);
        }
    }

    @Override
    public void combine(float[] weights, float[] factors, ComplexBatch in, ComplexBatch out, int first, int rows) {
        float[] inRe = in.re();
        float[] inIm = in.im();
        float[] outRe = out.re();
        float[] outIm = out.im();
        int length = in.stride();
        int at = first * length;
        for (int i = 0; i < length; i += STEP) {
            FloatVector re0 = FloatVector.zero(FLOATS);
            FloatVector im0 = re0;
            FloatVector re1 = re0;
            FloatVector im1 = re0;
            FloatVector re2 = re0;
            FloatVector im2 = re0;
            FloatVector re3 = re0;
            FloatVector im3 = re0;
            FloatVector re4 = re0;
            FloatVector im4 = re0;
            FloatVector re5 = re0;
            FloatVector im5 = re0;
            for (int k = 0, j = i; k < weights.length; k += ROWS, j += length) {
                FloatVector re = FloatVector.fromArray(FLOATS, inRe, j);
                FloatVector im = FloatVector.fromArray(FLOATS, inIm, j);
                FloatVector weight = FloatVector.broadcast(FLOATS, weights[k]);
                re0 = weight.fma(re, re0);
                im0 = weight.fma(im, im0);
                weight = FloatVector.broadcast(FLOATS, weights[k + 1]);
                re1 = weight.fma(re, re1);
                im1 = weight.fma(im, im1);
                weight = FloatVector.broadcast(FLOATS, weights[k + 2]);
                re2 = weight.fma(re, re2);
                im2 = weight.fma(im, im2);
                weight = FloatVector.broadcast(FLOATS, weights[k + 3]);
                re3 = weight.fma(re, re3);
                im3 = weight.fma(im, im3);
                weight = FloatVector.broadcast(FLOATS, weights[k + 4]);
                re4 = weight.fma(re, re4);
                im4 = weight.fma(im, im4);
                weight = FloatVector.broadcast(FLOATS, weights[k + 5]);
                re5 = weight.fma(re, re5);
                im5 = weight.fma(im, im5);
            }
            FloatVector factorRe = FloatVector.broadcast(FLOATS, factors[0]);
            FloatVector factorIm = FloatVector.broadcast(FLOATS, factors[1]);
            int to = at + i;
            re0.mul(factorRe).sub(im0.mul(factorIm)).intoArray(outRe, to);
            re0.fma(factorIm, im0.mul(factorRe)).intoArray(outIm, to);
            if (rows > 1) {
                factorRe = FloatVector.broadcast(FLOATS, factors[2]);
                factorIm = FloatVector.broadcast(FLOATS, factors[3]);
                to += length;
                re1.mul(factorRe).sub(im1.mul(factorIm)).intoArray(outRe, to);
                re1.fma(factorIm, im1.mul(factorRe)).intoArray(outIm, to);
            }
            if (rows > 2) {
                factorRe = FloatVector.broadcast(FLOATS, factors[4]);
                factorIm = FloatVector.broadcast(FLOATS, factors[5]);
                to += length;
                re2.mul(factorRe).sub(im2.mul(factorIm)).intoArray(outRe, to);
                re2.fma(factorIm, im2.mul(factorRe)).intoArray(outIm, to);
            }
            if (rows > 3) {
                factorRe = FloatVector.broadcast(FLOATS, factors[6]);
                factorIm = FloatVector.broadcast(FLOATS, factors[7]);
                to += length;
                re3.mul(factorRe).sub(im3.mul(factorIm)).intoArray(outRe, to);
                re3.fma(factorIm, im3.mul(factorRe)).intoArray(outIm, to);
            }
            if (rows > 4) {
                factorRe = FloatVector.broadcast(FLOATS, factors[8]);
                factorIm = FloatVector.broadcast(FLOATS, factors[9]);
                to += length;
                re4.mul(factorRe).sub(im4.mul(factorIm)).intoArray(outRe, to);
                re4.fma(factorIm, im4.mul(factorRe)).intoArray(outIm, to);
            }
            if (rows > 5) {
                factorRe = FloatVector.broadcast(FLOATS, factors[10]);
                factorIm = FloatVector.broadcast(FLOATS, factors[11]);
                to += length;
                re5.mul(factorRe).sub(im5.mul(factorIm)).intoArray(outRe, to);
                re5.fma(factorIm, im5.mul(factorRe)).intoArray(outIm, to);
            }
        }
    }

    @Override
    public void gramRow(float[] a, int width, int row, float[] powers, float[] out, int at, int count) {
        for (int m = 0; m < count; m += TILE) {
            for (int lane = 0; lane < LANES; lane += STEP) {
                FloatVector sum0 = FloatVector.zero(FLOATS);
                FloatVector sum1 = sum0;
                FloatVector sum2 = sum0;
                FloatVector sum3 = sum0;
                FloatVector sum4 = sum0;
                FloatVector sum5 = sum0;
                FloatVector sum6 = sum0;
                FloatVector sum7 = sum0;
                for (int own = row, power = lane; own < a.length; own += width, power += LANES) {
                    FloatVector weight =
                            FloatVector.fromArray(FLOATS, powers, power).mul(a[own]);
                    int first = own + m;
                    sum0 = weight.fma(FloatVector.broadcast(FLOATS, a[first]), sum0);
                    sum1 = weight.fma(FloatVector.broadcast(FLOATS, a[first + 1]), sum1);
                    sum2 = weight.fma(FloatVector.broadcast(FLOATS, a[first + 2]), sum2);
                    sum3 = weight.fma(FloatVector.broadcast(FLOATS, a[first + 3]), sum3);
                    sum4 = weight.fma(FloatVector.broadcast(FLOATS, a[first + 4]), sum4);
                    sum5 = weight.fma(FloatVector.broadcast(FLOATS, a[first + 5]), sum5);
                    sum6 = weight.fma(FloatVector.broadcast(FLOATS, a[first + 6]), sum6);
                    sum7 = weight.fma(FloatVector.broadcast(FLOATS, a[first + 7]), sum7);
                }
                int to = at + m * LANES + lane;
                sum0.intoArray(out, to);
                sum1.intoArray(out, to + LANES);
                sum2.intoArray(out, to + 2 * LANES);
                sum3.intoArray(out, to + 3 * LANES);
                sum4.intoArray(out, to + 4 * LANES);
                sum5.intoArray(out, to + 5 * LANES);
                sum6.intoArray(out, to + 6 * LANES);
                sum7.intoArray(out, to + 7 * LANES);
            }
        }
    }

    @Override
    public void eliminate(
            float[] u,
            int at,
            int count,
            int factorAt,
            int factorStep,
            float[] reciprocals,
            int first,
            int terms,
            int from,
            int step) {
        for (int m = 0; m < count; m += TILE) {
            for (int lane = 0; lane < LANES; lane += STEP) {
                int to = at + m * LANES + lane;
                FloatVector sum0 = FloatVector.fromArray(FLOATS, u, to);
                FloatVector sum1 = FloatVector.fromArray(FLOATS, u, to + LANES);
                FloatVector sum2 = FloatVector.fromArray(FLOATS, u, to + 2 * LANES);
                FloatVector sum3 = FloatVector.fromArray(FLOATS, u, to + 3 * LANES);
                FloatVector sum4 = FloatVector.fromArray(FLOATS, u, to + 4 * LANES);
                FloatVector sum5 = FloatVector.fromArray(FLOATS, u, to + 5 * LANES);
                FloatVector sum6 = FloatVector.fromArray(FLOATS, u, to + 6 * LANES);
                FloatVector sum7 = FloatVector.fromArray(FLOATS, u, to + 7 * LANES);
                int own = factorAt + lane;
                int pivot = first * LANES + lane;
                for (int left = terms, i = from + m * LANES + lane;
                        left != 0;
                        left--, i += step, own += factorStep, pivot += LANES) {
                    FloatVector factor = FloatVector.fromArray(FLOATS, u, own)
                            .mul(FloatVector.fromArray(FLOATS, reciprocals, pivot))
                            .neg();
                    sum0 = factor.fma(FloatVector.fromArray(FLOATS, u, i), sum0);
                    sum1 = factor.fma(FloatVector.fromArray(FLOATS, u, i + LANES), sum1);
                    sum2 = factor.fma(FloatVector.fromArray(FLOATS, u, i + 2 * LANES), sum2);
                    sum3 = factor.fma(FloatVector.fromArray(FLOATS, u, i + 3 * LANES), sum3);
                    sum4 = factor.fma(FloatVector.fromArray(FLOATS, u, i + 4 * LANES), sum4);
                    sum5 = factor.fma(FloatVector.fromArray(FLOATS, u, i + 5 * LANES), sum5);
                    sum6 = factor.fma(FloatVector.fromArray(FLOATS, u, i + 6 * LANES), sum6);
                    sum7 = factor.fma(FloatVector.fromArray(FLOATS, u, i + 7 * LANES), sum7);
                }
                sum0.intoArray(u, to);
                sum1.intoArray(u, to + LANES);
                sum2.intoArray(u, to + 2 * LANES);
                sum3.intoArray(u, to + 3 * LANES);
                sum4.intoArray(u, to + 4 * LANES);
                sum5.intoArray(u, to + 5 * LANES);
                sum6.intoArray(u, to + 6 * LANES);
                sum7.intoArray(u, to + 7 * LANES);
            }
        }
    }

    @Override
    public void pivot(float[] u, int at, float loading, float[] diagonal, int diagonalAt) {
        FloatVector one = FloatVector.broadcast(FLOATS, 1f);
        for (int lane = 0; lane < LANES; lane += STEP) {
            FloatVector rest =
                    FloatVector.fromArray(FLOATS, u, at + lane).max(0f).add(one);
            one.div(FloatVector.fromArray(FLOATS, diagonal, diagonalAt + lane)
                            .mul(loading)
                            .add(rest))
                    .intoArray(diagonal, diagonalAt + lane);
        }
    }

    @Override
    public void scale(float[] in, int from, float[] gains, int gainsAt, float[] out, int to, int length) {
        for (int i = 0; i < length; i += STEP) {
            FloatVector.fromArray(FLOATS, in, from + i)
                    .mul(FloatVector.fromArray(FLOATS, gains, gainsAt + (i & (LANES - 1))))
                    .intoArray(out, to + i);
        }
    }
}
