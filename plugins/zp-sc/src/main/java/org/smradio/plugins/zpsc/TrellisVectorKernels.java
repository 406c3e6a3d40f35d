package org.smradio.plugins.zpsc;

import static org.smradio.api.signal.Batches.LANES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.smradio.dsp.simd.Simd;

final class TrellisVectorKernels implements TrellisKernels {
    private static final VectorShape SHAPE = VectorShape.forBitSize(Simd.bits());
    private static final VectorSpecies<Float> FLOATS = VectorSpecies.of(float.class, SHAPE);
    private static final VectorSpecies<Integer> INTS = VectorSpecies.of(int.class, SHAPE);
    private static final int STEP = FLOATS.length();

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
        // Each comparison depends on the one before, so two paths are interleaved. An odd last one is done twice.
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
