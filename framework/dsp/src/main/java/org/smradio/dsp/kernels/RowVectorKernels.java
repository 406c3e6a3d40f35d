package org.smradio.dsp.kernels;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.kernels.Species.FLOATS;
import static org.smradio.dsp.kernels.Species.STEP;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;

final class RowVectorKernels implements RowKernels {
    private static final int TILES_AT_ONCE = 8;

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
        int tiled = length & -(2 * STEP);
        // An odd last row is done twice, which is cheaper than compiling more kernels.
        for (int row = 0; row < rows && tiled > 0; row += 2) {
            int next = Math.min(row + 1, rows - 1);
            int aAt = outAt + row * outStep;
            int bAt = outAt + next * outStep;
            combineTiles(
                    weights,
                    firstRow + row,
                    firstRow + next,
                    in,
                    inAt,
                    inStep,
                    STEP,
                    out,
                    aAt,
                    bAt,
                    STEP,
                    tiled / (2 * STEP));
        }
        for (int row = 0; row < rows && tiled < length; row += 4) {
            int to = outAt + row * outStep + tiled;
            combineOne(weights, firstRow + row, rows - 1 - row, in, inAt + tiled, inStep, out, to, outStep);
        }
    }

    /** Two groups make a tile. */
    @Override
    public void project(ComplexTable weights, ComplexBatch in, ComplexBatch out, int first, int end) {
        int inNext = weights.columns() * LANES;
        int outNext = weights.rows() * LANES;
        // Few groups at a time, so that all rows find them in the first-level cache.
        for (int group = first; group + 1 < end; group += 2 * TILES_AT_ONCE) {
            int tiles = Math.min(TILES_AT_ONCE, (end - group) / 2);
            for (int row = 0; row < weights.rows(); row += 2) {
                int next = Math.min(row + 1, weights.rows() - 1);
                for (int lane = 0; lane < LANES; lane += STEP) {
                    int inAt = group * inNext + lane;
                    int outAt = group * outNext + lane;
                    combineTiles(
                            weights,
                            row,
                            next,
                            in,
                            inAt,
                            LANES,
                            inNext,
                            out,
                            outAt + row * LANES,
                            outAt + next * LANES,
                            outNext,
                            tiles);
                }
            }
        }
        RowKernels.super.project(weights, in, out, end - (end - first) % 2, end);
    }

    /**
     * Two rows of two vectors: eight sums hide the latency of a multiply-add, and every load serves two of them. The
     * vectors lie {@code inNext} and {@code outNext} floats apart.
     */
    private static void combineTiles(
            ComplexTable weights,
            int rowA,
            int rowB,
            ComplexBatch in,
            int inAt,
            int inStep,
            int inNext,
            ComplexBatch out,
            int aAt,
            int bAt,
            int outNext,
            int tiles) {
        float[] inRe = in.re();
        float[] inIm = in.im();
        float[] outRe = out.re();
        float[] outIm = out.im();
        int inner = weights.columns();
        FloatVector zero = FloatVector.zero(FLOATS);
        for (int tile = 0; tile < tiles; tile++) {
            FloatVector a0Re = zero;
            FloatVector a0Im = zero;
            FloatVector a1Re = zero;
            FloatVector a1Im = zero;
            FloatVector b0Re = zero;
            FloatVector b0Im = zero;
            FloatVector b1Re = zero;
            FloatVector b1Im = zero;
            for (int k = 0, j = inAt + 2 * tile * inNext; k < inner; k++, j += inStep) {
                FloatVector x0Re = FloatVector.fromArray(FLOATS, inRe, j);
                FloatVector x0Im = FloatVector.fromArray(FLOATS, inIm, j);
                FloatVector x1Re = FloatVector.fromArray(FLOATS, inRe, j + inNext);
                FloatVector x1Im = FloatVector.fromArray(FLOATS, inIm, j + inNext);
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
            int i = 2 * tile * outNext;
            a0Re.intoArray(outRe, aAt + i);
            a1Re.intoArray(outRe, aAt + i + outNext);
            a0Im.intoArray(outIm, aAt + i);
            a1Im.intoArray(outIm, aAt + i + outNext);
            b0Re.intoArray(outRe, bAt + i);
            b1Re.intoArray(outRe, bAt + i + outNext);
            b0Im.intoArray(outIm, bAt + i);
            b1Im.intoArray(outIm, bAt + i + outNext);
        }
    }

    /** Four rows of the vector that the tiles leave over, rounded as there. {@code later} rows follow the first. */
    private static void combineOne(
            ComplexTable weights,
            int row,
            int later,
            ComplexBatch in,
            int inAt,
            int inStep,
            ComplexBatch out,
            int outAt,
            int outStep) {
        int b = Math.min(1, later);
        int c = Math.min(2, later);
        int d = Math.min(3, later);
        FloatVector aRe = FloatVector.zero(FLOATS);
        FloatVector aIm = aRe;
        FloatVector bRe = aRe;
        FloatVector bIm = aRe;
        FloatVector cRe = aRe;
        FloatVector cIm = aRe;
        FloatVector dRe = aRe;
        FloatVector dIm = aRe;
        for (int k = 0, j = inAt; k < weights.columns(); k++, j += inStep) {
            FloatVector xRe = FloatVector.fromArray(FLOATS, in.re(), j);
            FloatVector xIm = FloatVector.fromArray(FLOATS, in.im(), j);
            FloatVector minusIm = xIm.neg();
            FloatVector re = FloatVector.broadcast(FLOATS, weights.re(row, k));
            FloatVector im = FloatVector.broadcast(FLOATS, weights.im(row, k));
            aRe = im.fma(minusIm, re.fma(xRe, aRe));
            aIm = im.fma(xRe, re.fma(xIm, aIm));
            re = FloatVector.broadcast(FLOATS, weights.re(row + b, k));
            im = FloatVector.broadcast(FLOATS, weights.im(row + b, k));
            bRe = im.fma(minusIm, re.fma(xRe, bRe));
            bIm = im.fma(xRe, re.fma(xIm, bIm));
            re = FloatVector.broadcast(FLOATS, weights.re(row + c, k));
            im = FloatVector.broadcast(FLOATS, weights.im(row + c, k));
            cRe = im.fma(minusIm, re.fma(xRe, cRe));
            cIm = im.fma(xRe, re.fma(xIm, cIm));
            re = FloatVector.broadcast(FLOATS, weights.re(row + d, k));
            im = FloatVector.broadcast(FLOATS, weights.im(row + d, k));
            dRe = im.fma(minusIm, re.fma(xRe, dRe));
            dIm = im.fma(xRe, re.fma(xIm, dIm));
        }
        aRe.intoArray(out.re(), outAt);
        aIm.intoArray(out.im(), outAt);
        bRe.intoArray(out.re(), outAt + b * outStep);
        bIm.intoArray(out.im(), outAt + b * outStep);
        cRe.intoArray(out.re(), outAt + c * outStep);
        cIm.intoArray(out.im(), outAt + c * outStep);
        dRe.intoArray(out.re(), outAt + d * outStep);
        dIm.intoArray(out.im(), outAt + d * outStep);
    }

    @Override
    public void butterflies(
            DftPass pass,
            int firstBlock,
            int blocks,
            ComplexBatch in,
            int inAt,
            int inNext,
            ComplexBatch out,
            int outAt,
            int outNext,
            int outStep,
            int length) {
        // With the real and the imaginary parts exchanged, the forward transform is the inverse one.
        float[] inRe = pass.inverse ? in.im() : in.re();
        float[] inIm = pass.inverse ? in.re() : in.im();
        float[] outRe = pass.inverse ? out.im() : out.re();
        float[] outIm = pass.inverse ? out.re() : out.im();
        switch (pass.radix) {
            case 2 ->
                ButterflyVectorKernels.two(
                        pass,
                        firstBlock,
                        blocks,
                        inRe,
                        inIm,
                        inAt,
                        inNext,
                        outRe,
                        outIm,
                        outAt,
                        outNext,
                        outStep,
                        length);
            case 3 ->
                ButterflyVectorKernels.three(
                        pass,
                        firstBlock,
                        blocks,
                        inRe,
                        inIm,
                        inAt,
                        inNext,
                        outRe,
                        outIm,
                        outAt,
                        outNext,
                        outStep,
                        length);
            case 4 ->
                ButterflyVectorKernels.four(
                        pass,
                        firstBlock,
                        blocks,
                        inRe,
                        inIm,
                        inAt,
                        inNext,
                        outRe,
                        outIm,
                        outAt,
                        outNext,
                        outStep,
                        length);
            case 5 ->
                ButterflyVectorKernels.five(
                        pass,
                        firstBlock,
                        blocks,
                        inRe,
                        inIm,
                        inAt,
                        inNext,
                        outRe,
                        outIm,
                        outAt,
                        outNext,
                        outStep,
                        length);
            case 8 ->
                ButterflyVectorKernels.eight(
                        pass,
                        firstBlock,
                        blocks,
                        inRe,
                        inIm,
                        inAt,
                        inNext,
                        outRe,
                        outIm,
                        outAt,
                        outNext,
                        outStep,
                        length);

            default ->
                RowKernels.super.butterflies(
                        pass, firstBlock, blocks, in, inAt, inNext, out, outAt, outNext, outStep, length);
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
