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
        for (int row = 0; row < rows; row += 2) {
            // An odd last row is done twice, which is cheaper than compiling a second kernel.
            int next = Math.min(row + 1, rows - 1);
            combineTwo(
                    weights,
                    firstRow + row,
                    firstRow + next,
                    in,
                    inAt,
                    inStep,
                    out,
                    outAt + row * length,
                    outAt + next * length,
                    length);
        }
    }

    /** Two outputs share each load of the input. */
    private static void combineTwo(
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
        for (int i = 0; i < length; i += STEP) {
            FloatVector aRe = zero;
            FloatVector aIm = zero;
            FloatVector bRe = zero;
            FloatVector bIm = zero;
            for (int k = 0, j = inAt + i; k < inner; k++, j += inStep) {
                FloatVector xr = FloatVector.fromArray(FLOATS, inRe, j);
                FloatVector xi = FloatVector.fromArray(FLOATS, inIm, j);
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
            aRe.intoArray(outRe, aAt + i);
            aIm.intoArray(outIm, aAt + i);
            bRe.intoArray(outRe, bAt + i);
            bIm.intoArray(outIm, bAt + i);
        }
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
        halfButterfly(weights, firstRow, in.re(), in.im(), 1, 1, 1, in, inAt, inStep, out, outAt, length);
        // The odd rows turn the odd inputs by ±j, which exchanges their real and imaginary parts.
        float turn = Math.signum(weights.im(firstRow + 1, 1) * weights.re(firstRow + 1, 0)
                - weights.re(firstRow + 1, 1) * weights.im(firstRow + 1, 0));
        halfButterfly(
                weights,
                firstRow + 1,
                in.im(),
                in.re(),
                -1,
                -turn,
                turn,
                in,
                inAt,
                inStep,
                out,
                outAt + length,
                length);
    }

    /** With u = in[0] + fold·in[2] and v the same of the odd inputs, a row gives w·(u + v), and the next but one w'·(u − v). */
    private static void halfButterfly(
            ComplexTable weights,
            int row,
            float[] oddRe,
            float[] oddIm,
            float fold,
            float signRe,
            float signIm,
            ComplexBatch in,
            int inAt,
            int inStep,
            ComplexBatch out,
            int outAt,
            int length) {
        FloatVector sign = FloatVector.broadcast(FLOATS, fold);
        FloatVector toRe = FloatVector.broadcast(FLOATS, signRe);
        FloatVector toIm = FloatVector.broadcast(FLOATS, signIm);
        FloatVector ar = FloatVector.broadcast(FLOATS, weights.re(row, 0));
        FloatVector ai = FloatVector.broadcast(FLOATS, weights.im(row, 0));
        FloatVector br = FloatVector.broadcast(FLOATS, weights.re(row + 2, 0));
        FloatVector bi = FloatVector.broadcast(FLOATS, weights.im(row + 2, 0));
        for (int i = 0; i < length; i += STEP) {
            int even = inAt + i;
            int odd = even + inStep;
            int far = 2 * inStep;
            FloatVector ur = FloatVector.fromArray(FLOATS, in.re(), even + far)
                    .fma(sign, FloatVector.fromArray(FLOATS, in.re(), even));
            FloatVector ui = FloatVector.fromArray(FLOATS, in.im(), even + far)
                    .fma(sign, FloatVector.fromArray(FLOATS, in.im(), even));
            FloatVector vr = FloatVector.fromArray(FLOATS, oddRe, odd + far)
                    .fma(sign, FloatVector.fromArray(FLOATS, oddRe, odd))
                    .mul(toRe);
            FloatVector vi = FloatVector.fromArray(FLOATS, oddIm, odd + far)
                    .fma(sign, FloatVector.fromArray(FLOATS, oddIm, odd))
                    .mul(toIm);
            FloatVector sumRe = ur.add(vr);
            FloatVector sumIm = ui.add(vi);
            FloatVector restRe = ur.sub(vr);
            FloatVector restIm = ui.sub(vi);
            sumRe.mul(ar).sub(sumIm.mul(ai)).intoArray(out.re(), outAt + i);
            sumRe.fma(ai, sumIm.mul(ar)).intoArray(out.im(), outAt + i);
            restRe.mul(br).sub(restIm.mul(bi)).intoArray(out.re(), outAt + 2 * length + i);
            restRe.fma(bi, restIm.mul(br)).intoArray(out.im(), outAt + 2 * length + i);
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
