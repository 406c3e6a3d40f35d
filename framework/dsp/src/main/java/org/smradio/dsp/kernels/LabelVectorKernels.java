package org.smradio.dsp.kernels;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.kernels.Species.FLOATS;
import static org.smradio.dsp.kernels.Species.INTS;
import static org.smradio.dsp.kernels.Species.STEP;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import org.smradio.api.signal.ComplexBatch;

final class LabelVectorKernels implements LabelKernels {
    @Override
    public void slice(
            float[] grid,
            int points,
            ComplexBatch correlations,
            int at,
            float[] energies,
            int energiesAt,
            int columns,
            int[] labels,
            int labelsAt,
            int slots) {
        float[] real = correlations.re();
        float[] imaginary = correlations.im();
        FloatVector columnStep = FloatVector.broadcast(FLOATS, (float) points);
        for (int i = 0; i < slots * LANES; i += STEP) {
            int lane = i & (LANES - 1);
            int from = at + (i - lane) * columns;
            FloatVector best = FloatVector.broadcast(FLOATS, Float.POSITIVE_INFINITY);
            FloatVector first = FloatVector.broadcast(FLOATS, Kernels.ROUNDER);
            FloatVector winner = first;
            for (int j = lane; j < columns * LANES; j += LANES) {
                FloatVector re = FloatVector.fromArray(FLOATS, real, from + j);
                FloatVector im = FloatVector.fromArray(FLOATS, imaginary, from + j);
                FloatVector energy = FloatVector.fromArray(FLOATS, energies, energiesAt + j);
                FloatVector x = FloatVector.broadcast(FLOATS, grid[1]);
                FloatVector xLabel = FloatVector.broadcast(FLOATS, grid[2]);
                FloatVector y = FloatVector.broadcast(FLOATS, grid[4]);
                FloatVector yLabel = FloatVector.broadcast(FLOATS, grid[5]);
                // With != the compiler adds no loops before and after this one, which is often a single round.
                for (int step = GRID_STEP; step != grid.length; step += GRID_STEP) {
                    VectorMask<Float> above = energy.mul(FloatVector.broadcast(FLOATS, grid[step]))
                            .lt(re);
                    x = x.blend(FloatVector.broadcast(FLOATS, grid[step + 1]), above);
                    xLabel = xLabel.blend(FloatVector.broadcast(FLOATS, grid[step + 2]), above);
                    above = energy.mul(FloatVector.broadcast(FLOATS, grid[step + 3]))
                            .lt(im);
                    y = y.blend(FloatVector.broadcast(FLOATS, grid[step + 4]), above);
                    yLabel = yLabel.blend(FloatVector.broadcast(FLOATS, grid[step + 5]), above);
                }
                FloatVector cost = x.fma(x, y.mul(y)).mul(energy.mul(0.5f)).sub(x.fma(re, y.mul(im)));
                VectorMask<Float> better = cost.lt(best);
                best = best.blend(cost, better);
                winner = winner.blend(first.add(xLabel).add(yLabel), better);
                first = first.add(columnStep);
            }
            winner.reinterpretAsInts()
                    .sub(Float.floatToRawIntBits(Kernels.ROUNDER))
                    .intoArray(labels, labelsAt + i);
        }
    }

    @Override
    public void packSigns(float[] llrs, int bits, int[] labels) {
        for (int i = 0; i < labels.length; i += STEP) {
            int lane = i & (LANES - 1);
            int first = (i - lane) * bits + lane;
            IntVector label = IntVector.zero(INTS);
            for (int j = first; j != first + bits * LANES; j += LANES) {
                label = label.lanewise(LSHL, 1)
                        .or(FloatVector.fromArray(FLOATS, llrs, j)
                                .reinterpretAsInts()
                                .lanewise(LSHR, 31));
            }
            label.intoArray(labels, i);
        }
    }

    @Override
    public void countErrors(
            int[] sent, int[] decided, int from, int to, int streams, int bitMask, int spatialMask, int[] counts) {
        for (int lane = 0; lane < LANES; lane += STEP) {
            countBits(sent, decided, from + lane, to, bitMask, counts, lane);
            if (spatialMask != 0) {
                countBits(sent, decided, from + lane, to, spatialMask, counts, LANES + lane);
            }
            countUses(sent, decided, from + lane, to, streams, bitMask, counts, 2 * LANES + lane);
        }
    }

    /** JDK 17 has no vector population count, so this one sums pairs of bits, then nibbles, and then bytes. */
    private static void countBits(int[] sent, int[] decided, int from, int to, int mask, int[] counts, int at) {
        IntVector sum = IntVector.fromArray(INTS, counts, at);
        for (int i = from; i < to; i += LANES) {
            IntVector x = IntVector.fromArray(INTS, sent, i)
                    .lanewise(XOR, IntVector.fromArray(INTS, decided, i))
                    .and(mask);
            x = x.sub(x.lanewise(LSHR, 1).and(0x55555555));
            x = x.and(0x33333333).add(x.lanewise(LSHR, 2).and(0x33333333));
            x = x.add(x.lanewise(LSHR, 4)).and(0x0f0f0f0f);
            sum = sum.add(x.mul(0x01010101).lanewise(LSHR, 24));
        }
        sum.intoArray(counts, at);
    }

    private static void countUses(
            int[] sent, int[] decided, int from, int to, int streams, int mask, int[] counts, int at) {
        IntVector sum = IntVector.fromArray(INTS, counts, at);
        for (int use = from; use < to; use += streams * LANES) {
            IntVector any = IntVector.zero(INTS);
            for (int i = use; i != use + streams * LANES; i += LANES) {
                any = any.or(IntVector.fromArray(INTS, sent, i).lanewise(XOR, IntVector.fromArray(INTS, decided, i)));
            }
            sum = sum.add(any.and(mask).min(1));
        }
        sum.intoArray(counts, at);
    }
}
