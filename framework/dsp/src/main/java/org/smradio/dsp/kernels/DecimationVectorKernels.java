package org.smradio.dsp.kernels;

import static org.smradio.dsp.kernels.Species.FLOATS;
import static org.smradio.dsp.kernels.Species.INTS;
import static org.smradio.dsp.kernels.Species.STEP;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShuffle;

/** {@link InterleaveKernels#decimate}. The values for one vector come from {@code factor} loads, which all need the same shuffle. */
final class DecimationVectorKernels {
    private static final int MOST_LOADS = 8;

    /** By factor, from 1. */
    private static final DecimationVectorKernels[] BY_FACTOR = IntStream.rangeClosed(1, Math.min(STEP, MOST_LOADS))
            .mapToObj(DecimationVectorKernels::new)
            .toArray(DecimationVectorKernels[]::new);

    private final int factor;

    /** {@code [load][lane]}: all bits are set in the lanes that a load gives. */
    private final int[] masks = new int[MOST_LOADS * STEP];

    private final VectorShuffle<Integer> sort;

    private DecimationVectorKernels(int factor) {
        this.factor = factor;
        for (int lane = 0; lane < STEP; lane++) {
            masks[lane * factor / STEP * STEP + lane] = -1;
        }
        sort = VectorShuffle.fromOp(INTS, lane -> lane * factor % STEP);
    }

    /** Returns how many values it has written. It leaves those whose loads would reach past the array, and all of a large factor. */
    static int decimate(float[] in, int from, int factor, float[] out, int to, int count) {
        if (factor < 1 || factor > BY_FACTOR.length) {
            return 0;
        }
        // The compiler merges the bounds checks of all loads, even of those that are skipped.
        // If such a check ever fails, it compiles slower checks into every later kernel.
        int room = in.length - from - (MOST_LOADS - factor) * STEP;
        int whole = Math.max(0, Math.min(count, room / factor)) & -STEP;
        BY_FACTOR[factor - 1].apply(in, from, out, to, whole);
        return whole;
    }

    private void apply(float[] in, int from, float[] out, int to, int count) {
        int loads = factor;
        VectorShuffle<Integer> order = sort;
        IntVector mask0 = IntVector.fromArray(INTS, masks, 0);
        IntVector mask1 = IntVector.fromArray(INTS, masks, STEP);
        IntVector mask2 = IntVector.fromArray(INTS, masks, 2 * STEP);
        IntVector mask3 = IntVector.fromArray(INTS, masks, 3 * STEP);
        IntVector mask4 = IntVector.fromArray(INTS, masks, 4 * STEP);
        IntVector mask5 = IntVector.fromArray(INTS, masks, 5 * STEP);
        IntVector mask6 = IntVector.fromArray(INTS, masks, 6 * STEP);
        IntVector mask7 = IntVector.fromArray(INTS, masks, 7 * STEP);
        for (int i = 0, at = from; i < count; i += STEP, at += loads * STEP) {
            IntVector kept = FloatVector.fromArray(FLOATS, in, at)
                    .reinterpretAsInts()
                    .rearrange(order)
                    .and(mask0);
            kept = FloatVector.fromArray(FLOATS, in, at + STEP)
                    .reinterpretAsInts()
                    .rearrange(order)
                    .and(mask1)
                    .or(kept);
            if (loads > 2) {
                kept = FloatVector.fromArray(FLOATS, in, at + 2 * STEP)
                        .reinterpretAsInts()
                        .rearrange(order)
                        .and(mask2)
                        .or(kept);
                kept = FloatVector.fromArray(FLOATS, in, at + 3 * STEP)
                        .reinterpretAsInts()
                        .rearrange(order)
                        .and(mask3)
                        .or(kept);
            }
            if (loads > 4) {
                kept = FloatVector.fromArray(FLOATS, in, at + 4 * STEP)
                        .reinterpretAsInts()
                        .rearrange(order)
                        .and(mask4)
                        .or(kept);
                kept = FloatVector.fromArray(FLOATS, in, at + 5 * STEP)
                        .reinterpretAsInts()
                        .rearrange(order)
                        .and(mask5)
                        .or(kept);
            }
            if (loads > 6) {
                kept = FloatVector.fromArray(FLOATS, in, at + 6 * STEP)
                        .reinterpretAsInts()
                        .rearrange(order)
                        .and(mask6)
                        .or(kept);
                kept = FloatVector.fromArray(FLOATS, in, at + 7 * STEP)
                        .reinterpretAsInts()
                        .rearrange(order)
                        .and(mask7)
                        .or(kept);
            }
            kept.reinterpretAsFloats().intoArray(out, to + i);
        }
    }
}
