package org.smradio.plugins.receivers.kbest;

import static org.smradio.api.signal.Batches.LANES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.smradio.dsp.simd.Simd;

final class SelectionVectorKernels implements SelectionKernels {
    private static final VectorShape SHAPE = VectorShape.forBitSize(Simd.bits());
    private static final VectorSpecies<Float> FLOATS = VectorSpecies.of(float.class, SHAPE);
    private static final VectorSpecies<Integer> INTS = VectorSpecies.of(int.class, SHAPE);
    private static final int STEP = FLOATS.length();
    private static final int SIGN = Float.SIZE - 1;

    @Override
    public void findLeast(float[] costs, float[] least) {
        for (int lane = 0; lane < LANES; lane += STEP) {
            FloatVector found = FloatVector.fromArray(FLOATS, costs, lane);
            for (int i = LANES + lane; i < costs.length; i += LANES) {
                FloatVector cost = FloatVector.fromArray(FLOATS, costs, i);
                found = found.blend(cost, cost.lt(found));
            }
            found.intoArray(least, lane);
        }
    }

    @Override
    public void count(float[] costs, float[] thresholds, int[] counts) {
        for (int lane = 0; lane < LANES; lane += STEP) {
            FloatVector low = FloatVector.fromArray(FLOATS, thresholds, lane);
            FloatVector middle = FloatVector.fromArray(FLOATS, thresholds, LANES + lane);
            FloatVector high = FloatVector.fromArray(FLOATS, thresholds, 2 * LANES + lane);
            IntVector belowLow = IntVector.zero(INTS);
            IntVector belowMiddle = belowLow;
            IntVector belowHigh = belowLow;
            for (int i = lane; i < costs.length; i += LANES) {
                FloatVector cost = FloatVector.fromArray(FLOATS, costs, i);
                belowLow = belowLow.add(cost.sub(low).reinterpretAsInts().lanewise(VectorOperators.LSHR, SIGN));
                belowMiddle =
                        belowMiddle.add(cost.sub(middle).reinterpretAsInts().lanewise(VectorOperators.LSHR, SIGN));
                belowHigh = belowHigh.add(cost.sub(high).reinterpretAsInts().lanewise(VectorOperators.LSHR, SIGN));
            }
            belowLow.intoArray(counts, lane);
            belowMiddle.intoArray(counts, LANES + lane);
            belowHigh.intoArray(counts, 2 * LANES + lane);
        }
    }

    @Override
    public void mark(float[] costs, float[] thresholds, int[] marks) {
        for (int word = 0; word < marks.length; word += STEP) {
            int lane = word & (LANES - 1);
            int first = (word - lane) * Integer.SIZE + lane;
            int end = Math.min(first + Integer.SIZE * LANES, costs.length);
            FloatVector threshold = FloatVector.fromArray(FLOATS, thresholds, lane);
            IntVector bits = IntVector.zero(INTS);
            for (int i = first; i < end; i += LANES) {
                IntVector below = FloatVector.fromArray(FLOATS, costs, i)
                        .sub(threshold)
                        .reinterpretAsInts()
                        .lanewise(VectorOperators.LSHR, SIGN);
                bits = bits.add(bits).add(below);
            }
            bits.intoArray(marks, word);
        }
    }
}
