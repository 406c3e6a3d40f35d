package org.smradio.dsp.kernels;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;

final class RowPlainKernels implements RowKernels {
    @Override
    public void combine(
            ComplexTable weights,
            int firstRow,
            int rows,
            ComplexBatch in,
            int inAt,
            int inStep,
            ComplexBatch out,
            int outAt,
            int outStep,
            int length) {
        for (int row = 0; row < rows; row++) {
            for (int k = 0; k < weights.columns(); k++) {
                float re = weights.re(firstRow + row, k);
                float im = weights.im(firstRow + row, k);
                scale(in, inAt + k * inStep, re, im, out, outAt + row * outStep, length, k > 0);
            }
        }
    }

    @Override
    public void scale(
            ComplexBatch in,
            int inAt,
            float weightRe,
            float weightIm,
            ComplexBatch out,
            int outAt,
            int length,
            boolean add) {
        float[] inRe = in.re();
        float[] inIm = in.im();
        float[] outRe = out.re();
        float[] outIm = out.im();
        for (int i = 0; i < length; i++) {
            float re = inRe[inAt + i] * weightRe - inIm[inAt + i] * weightIm;
            float im = inRe[inAt + i] * weightIm + inIm[inAt + i] * weightRe;
            outRe[outAt + i] = add ? outRe[outAt + i] + re : re;
            outIm[outAt + i] = add ? outIm[outAt + i] + im : im;
        }
    }

    @Override
    public void scaleLanes(ComplexBatch x, int at, int length, float[] gains, int gainsAt) {
        for (int i = 0; i < length; i++) {
            x.re()[at + i] *= gains[gainsAt + i % LANES];
            x.im()[at + i] *= gains[gainsAt + i % LANES];
        }
    }

    @Override
    public void search(
            float[] points,
            ComplexBatch correlations,
            int at,
            float[] energies,
            int energiesAt,
            int vectors,
            float[] baseCosts,
            int firstLabel,
            float[] bestCosts,
            float[] bestLabels) {
        for (int lane = 0; lane < LANES; lane++) {
            int label = firstLabel;
            for (int i = lane; i < vectors * LANES; i += LANES) {
                float re = correlations.re()[at + i];
                float im = correlations.im()[at + i];
                float energy = energies[energiesAt + i];
                for (int p = 0; p < points.length; p += 3, label++) {
                    float cost = baseCosts[lane] + energy * points[p] + re * points[p + 1] + im * points[p + 2];
                    if (cost < bestCosts[lane]) {
                        bestCosts[lane] = cost;
                        bestLabels[lane] = (float) label;
                    }
                }
            }
        }
    }
}
