package org.smradio.dsp.kernels;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;

final class MatrixPlainKernels implements MatrixKernels {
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
        for (int row = 0; row < rows; row++) {
            for (int lane = 0; lane < LANES; lane++) {
                float re = 0;
                float im = 0;
                for (int k = 0; k < inner; k++) {
                    int i = aAt + row * aRowStep + k * aInnerStep + lane;
                    int j = xAt + k * xStep + lane;
                    re += a.re()[i] * x.re()[j] - sign * a.im()[i] * x.im()[j];
                    im += a.re()[i] * x.im()[j] + sign * a.im()[i] * x.re()[j];
                }
                int to = yAt + row * yStep + lane;
                y.re()[to] = scale * re + (add ? y.re()[to] : 0);
                y.im()[to] = scale * im + (add ? y.im()[to] : 0);
            }
        }
    }

    @Override
    public void cholesky(ComplexBatch g, int at, int n, float[] loading) {
        float[] re = g.re();
        float[] im = g.im();
        int rowStep = n * LANES;
        for (int j = 0; j < n; j++) {
            int rowJ = at + j * rowStep;
            for (int lane = 0; lane < LANES; lane++) {
                int end = j * LANES + lane;
                float diagonal = re[rowJ + end] + loading[lane];
                float pivot = diagonal;
                for (int k = lane; k < end; k += LANES) {
                    pivot -= re[rowJ + k] * re[rowJ + k] + im[rowJ + k] * im[rowJ + k];
                }
                float reciprocal = 1 / (float) Math.sqrt(Math.max(pivot, diagonal * PIVOT_SHARE + PIVOT_FLOOR));
                re[rowJ + end] = reciprocal;
                for (int rowI = rowJ + rowStep; rowI < at + n * rowStep; rowI += rowStep) {
                    float sumRe = re[rowI + end];
                    float sumIm = im[rowI + end];
                    for (int k = lane; k < end; k += LANES) {
                        sumRe -= re[rowI + k] * re[rowJ + k] + im[rowI + k] * im[rowJ + k];
                        sumIm -= im[rowI + k] * re[rowJ + k] - re[rowI + k] * im[rowJ + k];
                    }
                    re[rowI + end] = sumRe * reciprocal;
                    im[rowI + end] = sumIm * reciprocal;
                }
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
        for (int row = 0; row < n; row++) {
            int own = xAt + row * xStep;
            int diagonal = lAt + row * (rowStep + columnStep);
            product(l, lAt + row * rowStep, 0, columnStep, sign, x, xAt, xStep, x, own, 0, 1, row, -1, true);
            for (int lane = 0; lane < LANES; lane++) {
                x.re()[own + lane] *= l.re()[diagonal + lane];
                x.im()[own + lane] *= l.re()[diagonal + lane];
            }
        }
    }

    @Override
    public void weightedDot(
            ComplexBatch in, int xAt, int yAt, float[] weights, int weightsAt, int count, ComplexBatch out, int outAt) {
        float[] re = in.re();
        float[] im = in.im();
        for (int lane = 0; lane < LANES; lane++) {
            float sumRe = 0;
            float sumIm = 0;
            for (int k = lane; k < count * LANES; k += LANES) {
                sumRe += weights[weightsAt + k] * (re[xAt + k] * re[yAt + k] + im[xAt + k] * im[yAt + k]);
                sumIm += weights[weightsAt + k] * (im[xAt + k] * re[yAt + k] - re[xAt + k] * im[yAt + k]);
            }
            out.set(outAt + lane, sumRe, sumIm);
        }
    }

    @Override
    public void addPower(ComplexBatch x, int xAt, int xStep, int count, float[] out, int outAt) {
        for (int k = 0; k < count; k++) {
            for (int lane = 0; lane < LANES; lane++) {
                int i = xAt + k * xStep + lane;
                out[outAt + lane] += x.re()[i] * x.re()[i] + x.im()[i] * x.im()[i];
            }
        }
    }
}
