package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.Species.FLOATS;
import static org.smradio.dsp.Species.STEP;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;

final class VectorRowKernels implements RowKernels {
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
            int length) {
        int tiled = length & -(2 * STEP);
        for (int row = 0; row < rows; row += 2) {
            // An odd last row is done twice, which is cheaper than compiling more kernels.
            int next = Math.min(row + 1, rows - 1);
            int rowA = firstRow + row;
            int rowB = firstRow + next;
            int aAt = outAt + row * length;
            int bAt = outAt + next * length;
            if (tiled > 0) {
                combineTiles(weights, rowA, rowB, in, inAt, inStep, out, aAt, bAt, tiled);
            }
            if (tiled < length) {
                combineOne(weights, rowA, rowB, in, inAt + tiled, inStep, out, aAt + tiled, bAt + tiled);
            }
        }
    }

    /** Two rows of two vectors: eight sums hide the latency of a multiply-add, and every load serves two of them. */
    private static void combineTiles(
            ComplexTable weights,
            int rowA,
            int rowB,
            ComplexBatch in,
            int inAt,
            int inStep,
            ComplexBatch out,
            int aAt,
            int bAt,
            int length) {
        float[] inRe = in.re();
        float[] inIm = in.im();
        float[] outRe = out.re();
        float[] outIm = out.im();
        int inner = weights.columns();
        FloatVector zero = FloatVector.zero(FLOATS);
        for (int i = 0; i < length; i += 2 * STEP) {
            FloatVector a0Re = zero;
            FloatVector a0Im = zero;
            FloatVector a1Re = zero;
            FloatVector a1Im = zero;
            FloatVector b0Re = zero;
            FloatVector b0Im = zero;
            FloatVector b1Re = zero;
            FloatVector b1Im = zero;
            for (int k = 0, j = inAt + i; k < inner; k++, j += inStep) {
                FloatVector x0Re = FloatVector.fromArray(FLOATS, inRe, j);
                FloatVector x0Im = FloatVector.fromArray(FLOATS, inIm, j);
                FloatVector x1Re = FloatVector.fromArray(FLOATS, inRe, j + STEP);
                FloatVector x1Im = FloatVector.fromArray(FLOATS, inIm, j + STEP);
                FloatVector re = FloatVector.broadcast(FLOATS, weights.re(rowA, k));
                FloatVector im = FloatVector.broadcast(FLOATS, weights.im(rowA, k));
                FloatVector minusIm = im.neg();
                a0Re = minusIm.fma(x0Im, re.fma(x0Re, a0Re));
                a0Im = im.fma(x0Re, re.fma(x0Im, a0Im));
                a1Re = minusIm.fma(x1Im, re.fma(x1Re, a1Re));
                a1Im = im.fma(x1Re, re.fma(x1Im, a1Im));
                re = FloatVector.broadcast(FLOATS, weights.re(rowB, k));
                im = FloatVector.broadcast(FLOATS, weights.im(rowB, k));
                minusIm = im.neg();
                b0Re = minusIm.fma(x0Im, re.fma(x0Re, b0Re));
                b0Im = im.fma(x0Re, re.fma(x0Im, b0Im));
                b1Re = minusIm.fma(x1Im, re.fma(x1Re, b1Re));
                b1Im = im.fma(x1Re, re.fma(x1Im, b1Im));
            }
            a0Re.intoArray(outRe, aAt + i);
            a1Re.intoArray(outRe, aAt + i + STEP);
            a0Im.intoArray(outIm, aAt + i);
            a1Im.intoArray(outIm, aAt + i + STEP);
            b0Re.intoArray(outRe, bAt + i);
            b1Re.intoArray(outRe, bAt + i + STEP);
            b0Im.intoArray(outIm, bAt + i);
            b1Im.intoArray(outIm, bAt + i + STEP);
        }
    }

    /** The vector that the tiles leave over. */
    private static void combineOne(
            ComplexTable weights,
            int rowA,
            int rowB,
            ComplexBatch in,
            int inAt,
            int inStep,
            ComplexBatch out,
            int aAt,
            int bAt) {
        FloatVector aRe = FloatVector.zero(FLOATS);
        FloatVector aIm = aRe;
        FloatVector bRe = aRe;
        FloatVector bIm = aRe;
        for (int k = 0, j = inAt; k < weights.columns(); k++, j += inStep) {
            FloatVector xr = FloatVector.fromArray(FLOATS, in.re(), j);
            FloatVector xi = FloatVector.fromArray(FLOATS, in.im(), j);
            FloatVector minusXi = xi.neg();
            FloatVector ar = FloatVector.broadcast(FLOATS, weights.re(rowA, k));
            FloatVector ai = FloatVector.broadcast(FLOATS, weights.im(rowA, k));
            FloatVector br = FloatVector.broadcast(FLOATS, weights.re(rowB, k));
            FloatVector bi = FloatVector.broadcast(FLOATS, weights.im(rowB, k));
            aRe = ai.fma(minusXi, ar.fma(xr, aRe));
            aIm = ai.fma(xr, ar.fma(xi, aIm));
            bRe = bi.fma(minusXi, br.fma(xr, bRe));
            bIm = bi.fma(xr, br.fma(xi, bIm));
        }
        aRe.intoArray(out.re(), aAt);
        aIm.intoArray(out.im(), aAt);
        bRe.intoArray(out.re(), bAt);
        bIm.intoArray(out.im(), bAt);
    }

    @Override
    public void butterfly(
            ComplexTable weights,
            int firstRow,
            ComplexBatch in,
            int inAt,
            int inStep,
            ComplexBatch out,
            int outAt,
            int length) {
        // Rows 1 and 3 turn the odd inputs by −j and +j, or in the inverse transform the other way round.
        boolean inverse = weights.im(firstRow + 1, 1) * weights.re(firstRow + 1, 0)
                > weights.re(firstRow + 1, 1) * weights.im(firstRow + 1, 0);
        int minus = inverse ? 3 : 1;
        int plus = 4 - minus;
        float[] inRe = in.re();
        float[] inIm = in.im();
        float[] outRe = out.re();
        float[] outIm = out.im();
        FloatVector w0 = FloatVector.broadcast(FLOATS, weights.re(firstRow, 0));
        FloatVector w2Re = FloatVector.broadcast(FLOATS, weights.re(firstRow + 2, 0));
        FloatVector w2Im = FloatVector.broadcast(FLOATS, weights.im(firstRow + 2, 0));
        FloatVector minusRe = FloatVector.broadcast(FLOATS, weights.re(firstRow + minus, 0));
        FloatVector minusIm = FloatVector.broadcast(FLOATS, weights.im(firstRow + minus, 0));
        FloatVector plusRe = FloatVector.broadcast(FLOATS, weights.re(firstRow + plus, 0));
        FloatVector plusIm = FloatVector.broadcast(FLOATS, weights.im(firstRow + plus, 0));
        for (int i = 0; i < length; i += STEP) {
            int from = inAt + i;
            int to = outAt + i;
            FloatVector x0Re = FloatVector.fromArray(FLOATS, inRe, from);
            FloatVector x1Re = FloatVector.fromArray(FLOATS, inRe, from + inStep);
            FloatVector x2Re = FloatVector.fromArray(FLOATS, inRe, from + 2 * inStep);
            FloatVector x3Re = FloatVector.fromArray(FLOATS, inRe, from + 3 * inStep);
            FloatVector x0Im = FloatVector.fromArray(FLOATS, inIm, from);
            FloatVector x1Im = FloatVector.fromArray(FLOATS, inIm, from + inStep);
            FloatVector x2Im = FloatVector.fromArray(FLOATS, inIm, from + 2 * inStep);
            FloatVector x3Im = FloatVector.fromArray(FLOATS, inIm, from + 3 * inStep);
            FloatVector evenRe = x0Re.add(x2Re);
            FloatVector evenIm = x0Im.add(x2Im);
            FloatVector oddRe = x1Re.add(x3Re);
            FloatVector oddIm = x1Im.add(x3Im);
            evenRe.add(oddRe).mul(w0).intoArray(outRe, to);
            evenIm.add(oddIm).mul(w0).intoArray(outIm, to);
            FloatVector re = evenRe.sub(oddRe);
            FloatVector im = evenIm.sub(oddIm);
            re.mul(w2Re).sub(im.mul(w2Im)).intoArray(outRe, to + 2 * length);
            re.fma(w2Im, im.mul(w2Re)).intoArray(outIm, to + 2 * length);
            evenRe = x0Re.sub(x2Re);
            evenIm = x0Im.sub(x2Im);
            oddRe = x1Re.sub(x3Re);
            oddIm = x1Im.sub(x3Im);
            re = evenRe.add(oddIm);
            im = evenIm.sub(oddRe);
            re.mul(minusRe).sub(im.mul(minusIm)).intoArray(outRe, to + minus * length);
            re.fma(minusIm, im.mul(minusRe)).intoArray(outIm, to + minus * length);
            re = evenRe.sub(oddIm);
            im = evenIm.add(oddRe);
            re.mul(plusRe).sub(im.mul(plusIm)).intoArray(outRe, to + plus * length);
            re.fma(plusIm, im.mul(plusRe)).intoArray(outIm, to + plus * length);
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
        FloatVector wr = FloatVector.broadcast(FLOATS, weightRe);
        FloatVector wi = FloatVector.broadcast(FLOATS, weightIm);
        FloatVector minusWi = FloatVector.broadcast(FLOATS, -weightIm);
        for (int i = 0; i < length; i += STEP) {
            FloatVector xr = FloatVector.fromArray(FLOATS, inRe, inAt + i);
            FloatVector xi = FloatVector.fromArray(FLOATS, inIm, inAt + i);
            FloatVector re = xi.fma(minusWi, xr.mul(wr));
            FloatVector im = xi.fma(wr, xr.mul(wi));
            int to = outAt + i;
            if (add) {
                re.add(FloatVector.fromArray(FLOATS, outRe, to)).intoArray(outRe, to);
                im.add(FloatVector.fromArray(FLOATS, outIm, to)).intoArray(outIm, to);
            } else {
                re.intoArray(outRe, to);
                im.intoArray(outIm, to);
            }
        }
    }

    @Override
    public void scaleLanes(ComplexBatch x, int at, int length, float[] gains, int gainsAt) {
        float[] re = x.re();
        float[] im = x.im();
        for (int i = 0; i < length; i += STEP) {
            FloatVector gain = FloatVector.fromArray(FLOATS, gains, gainsAt + (i & (LANES - 1)));
            FloatVector.fromArray(FLOATS, re, at + i).mul(gain).intoArray(re, at + i);
            FloatVector.fromArray(FLOATS, im, at + i).mul(gain).intoArray(im, at + i);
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
        // The best so far goes through memory between columns: JDK 17 allocates a vector carried through nested loops.
        for (int i = 0; i < vectors * LANES; i += STEP) {
            int lane = i & (LANES - 1);
            FloatVector base = FloatVector.fromArray(FLOATS, baseCosts, lane);
            FloatVector best = FloatVector.fromArray(FLOATS, bestCosts, lane);
            FloatVector winner = FloatVector.fromArray(FLOATS, bestLabels, lane);
            FloatVector re = FloatVector.fromArray(FLOATS, correlations.re(), at + i);
            FloatVector im = FloatVector.fromArray(FLOATS, correlations.im(), at + i);
            FloatVector energy = FloatVector.fromArray(FLOATS, energies, energiesAt + i);
            int column = i / LANES;
            float label = (float) (firstLabel + column * (points.length / 3));
            for (int p = 0; p < points.length; p += 3, label++) {
                FloatVector cost = energy.fma(FloatVector.broadcast(FLOATS, points[p]), base);
                cost = re.fma(FloatVector.broadcast(FLOATS, points[p + 1]), cost);
                cost = im.fma(FloatVector.broadcast(FLOATS, points[p + 2]), cost);
                VectorMask<Float> better = cost.lt(best);
                best = best.blend(cost, better);
                winner = winner.blend(FloatVector.broadcast(FLOATS, label), better);
            }
            best.intoArray(bestCosts, lane);
            winner.intoArray(bestLabels, lane);
        }
    }
}
