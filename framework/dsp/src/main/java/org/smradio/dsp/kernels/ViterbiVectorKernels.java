package org.smradio.dsp.kernels;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.kernels.Species.FLOATS;
import static org.smradio.dsp.kernels.Species.INTS;
import static org.smradio.dsp.kernels.Species.STEP;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

final class ViterbiVectorKernels implements ViterbiKernels {
    private static final int[] BRANCHES = IntStream.range(0, BUTTERFLIES)
            .map(j -> 2 * LANES * ViterbiKernels.label(j))
            .toArray();

    @Override
    public void price(float[] a, int aAt, float[] b, int bAt, float[] branches) {
        IntVector zero = IntVector.zero(INTS);
        IntVector sign = IntVector.broadcast(INTS, Integer.MIN_VALUE);
        IntVector most = IntVector.broadcast(INTS, Float.floatToRawIntBits(DEAREST));
        for (int lane = 0; lane < LANES; lane += STEP) {
            IntVector llrA = FloatVector.fromArray(FLOATS, a, aAt + lane).reinterpretAsInts();
            IntVector llrB = FloatVector.fromArray(FLOATS, b, bAt + lane).reinterpretAsInts();
            FloatVector a0 = llrA.add(sign).max(zero).min(most).reinterpretAsFloats();
            FloatVector a1 = llrA.max(zero).min(most).reinterpretAsFloats();
            FloatVector b0 = llrB.add(sign).max(zero).min(most).reinterpretAsFloats();
            FloatVector b1 = llrB.max(zero).min(most).reinterpretAsFloats();
            a0.add(b0).intoArray(branches, lane);
            a0.add(b0).intoArray(branches, 7 * LANES + lane);
            a0.add(b1).intoArray(branches, 2 * LANES + lane);
            a0.add(b1).intoArray(branches, 5 * LANES + lane);
            a1.add(b0).intoArray(branches, 4 * LANES + lane);
            a1.add(b0).intoArray(branches, 3 * LANES + lane);
            a1.add(b1).intoArray(branches, 6 * LANES + lane);
            a1.add(b1).intoArray(branches, LANES + lane);
        }
    }

    @Override
    public void advance(float[] before, float[] branches, float[] after, int[] choices, int choicesAt) {
        for (int lane = 0; lane < LANES; lane += STEP) {
            IntVector even = IntVector.zero(INTS);
            IntVector odd = even;
            for (int j = 0; j < BUTTERFLIES; j++) {
                FloatVector same = FloatVector.fromArray(FLOATS, branches, BRANCHES[j] + lane);
                FloatVector opposite = FloatVector.fromArray(FLOATS, branches, BRANCHES[j] + lane + LANES);
                FloatVector low = FloatVector.fromArray(FLOATS, before, j * LANES + lane);
                FloatVector high = FloatVector.fromArray(FLOATS, before, j * LANES + lane + BUTTERFLIES * LANES);
                IntVector low0 = low.add(same).reinterpretAsInts();
                IntVector high0 = high.add(opposite).reinterpretAsInts();
                IntVector low1 = low.add(opposite).reinterpretAsInts();
                IntVector high1 = high.add(same).reinterpretAsInts();
                low0.min(high0).reinterpretAsFloats().intoArray(after, j * (2 * LANES) + lane);
                low1.min(high1).reinterpretAsFloats().intoArray(after, j * (2 * LANES) + lane + LANES);
                even = even.add(even).or(high0.sub(low0).lanewise(LSHR, 31));
                odd = odd.add(odd).or(high1.sub(low1).lanewise(LSHR, 31));
            }
            even.intoArray(choices, choicesAt + lane);
            odd.intoArray(choices, choicesAt + LANES + lane);
        }
    }

    @Override
    public void traceBack(int[] choices, int[] states) {
        IntVector one = IntVector.broadcast(INTS, 1);
        for (int lane = 0; lane < LANES; lane += STEP) {
            IntVector state = IntVector.fromArray(INTS, states, lane);
            for (int at = choices.length - 2 * LANES + lane; at >= 0; at -= 2 * LANES) {
                IntVector odd = IntVector.fromArray(INTS, choices, at + LANES);
                IntVector word = IntVector.fromArray(INTS, choices, at)
                        .blend(odd, state.and(one).eq(one));
                state.intoArray(choices, at);
                IntVector butterfly = state.lanewise(LSHR, 1);
                state = word.lanewise(LSHL, butterfly)
                        .lanewise(LSHR, 31)
                        .lanewise(LSHL, MEMORY - 1)
                        .or(butterfly);
            }
        }
    }
}
