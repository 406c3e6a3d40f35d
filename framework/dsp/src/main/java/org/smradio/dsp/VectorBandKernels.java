package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.Species.FLOATS;
import static org.smradio.dsp.Species.INTS;
import static org.smradio.dsp.Species.STEP;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import org.smradio.api.signal.ComplexBatch;

final class VectorBandKernels implements BandKernels {
    /** Two rows share each load of the pivot's row. An odd last row is done twice. */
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
                FloatVector aRe = FloatVector.fromArray(FLOATS, gRe, gAt + row * gStep + lane);
                FloatVector aIm = FloatVector.fromArray(FLOATS, gIm, gAt + row * gStep + lane);
                FloatVector bRe = FloatVector.fromArray(FLOATS, gRe, gAt + next * gStep + lane);
                FloatVector bIm = FloatVector.fromArray(FLOATS, gIm, gAt + next * gStep + lane);
                int end = pivotAt + n * LANES + lane;
                for (int j = pivotAt + lane; j < end; j += LANES) {
                    FloatVector minusPr = zero.sub(FloatVector.fromArray(FLOATS, re, j));
                    FloatVector pi = FloatVector.fromArray(FLOATS, im, j);
                    FloatVector minusPi = zero.sub(pi);
                    FloatVector ar = FloatVector.fromArray(FLOATS, re, j + toA);
                    FloatVector ai = FloatVector.fromArray(FLOATS, im, j + toA);
                    aRe = ai.fma(minusPi, ar.fma(minusPr, aRe));
                    aIm = ai.fma(minusPr, ar.fma(pi, aIm));
                    FloatVector br = FloatVector.fromArray(FLOATS, re, j + toB);
                    FloatVector bi = FloatVector.fromArray(FLOATS, im, j + toB);
                    bRe = bi.fma(minusPi, br.fma(minusPr, bRe));
                    bIm = bi.fma(minusPr, br.fma(pi, bIm));
                }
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
    public void branch(float[] costs, int at, int count, float[] steps, int stepsAt, int choices) {
        int run = choices * LANES;
        for (int path = count - 1; path >= 0; path--) {
            for (int lane = 0; lane < LANES; lane += STEP) {
                FloatVector cost = FloatVector.fromArray(FLOATS, costs, at + path * LANES + lane);
                for (int i = lane; i < run; i += LANES) {
                    cost.add(FloatVector.fromArray(FLOATS, steps, stepsAt + i)).intoArray(costs, at + path * run + i);
                }
            }
        }
    }

    @Override
    public void merge(
            float[] before,
            float[] steps,
            int stepsAt,
            int choiceBits,
            float[] costs,
            int at,
            int count,
            int[] winners,
            int winnersAt) {
        // Each choice waits for the one before, so two paths go side by side. An odd last one is done twice.
        for (int path = 0; path < count; path += 2) {
            int next = Math.min(path + 1, count - 1);
            for (int lane = 0; lane < LANES; lane += STEP) {
                mergeTwo(before, steps, stepsAt, choiceBits, costs, at, winners, winnersAt, path, next, lane);
            }
        }
    }

    private static void mergeTwo(
            float[] before,
            float[] steps,
            int stepsAt,
            int choiceBits,
            float[] costs,
            int at,
            int[] winners,
            int winnersAt,
            int pathA,
            int pathB,
            int lane) {
        int run = LANES << choiceBits;
        FloatVector bestA = FloatVector.broadcast(FLOATS, Float.POSITIVE_INFINITY);
        FloatVector bestB = bestA;
        // The choices ride as raw bits.
        FloatVector winnerA = FloatVector.zero(FLOATS);
        FloatVector winnerB = winnerA;
        for (int i = lane, choice = 0; i < run; i += LANES, choice++) {
            FloatVector step = FloatVector.fromArray(FLOATS, steps, stepsAt + i);
            FloatVector label = FloatVector.broadcast(FLOATS, Float.intBitsToFloat(choice));
            FloatVector costA =
                    FloatVector.fromArray(FLOATS, before, pathA * run + i).add(step);
            FloatVector costB =
                    FloatVector.fromArray(FLOATS, before, pathB * run + i).add(step);
            VectorMask<Float> betterA = costA.lt(bestA);
            VectorMask<Float> betterB = costB.lt(bestB);
            bestA = bestA.blend(costA, betterA);
            bestB = bestB.blend(costB, betterB);
            winnerA = winnerA.blend(label, betterA);
            winnerB = winnerB.blend(label, betterB);
        }
        int a = pathA * LANES + lane;
        int b = pathB * LANES + lane;
        bestA = bestA.add(FloatVector.fromArray(FLOATS, costs, at + a));
        bestB = bestB.add(FloatVector.fromArray(FLOATS, costs, at + b));
        IntVector wordA = IntVector.fromArray(INTS, winners, winnersAt + a).lanewise(VectorOperators.LSHL, choiceBits);
        IntVector wordB = IntVector.fromArray(INTS, winners, winnersAt + b).lanewise(VectorOperators.LSHL, choiceBits);
        bestA.intoArray(costs, at + a);
        bestB.intoArray(costs, at + b);
        wordA.or(winnerA.reinterpretAsInts()).intoArray(winners, winnersAt + a);
        wordB.or(winnerB.reinterpretAsInts()).intoArray(winners, winnersAt + b);
    }
}
