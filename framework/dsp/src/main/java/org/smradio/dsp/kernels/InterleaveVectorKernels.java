package org.smradio.dsp.kernels;

import static org.smradio.dsp.kernels.Species.FLOATS;
import static org.smradio.dsp.kernels.Species.INTS;
import static org.smradio.dsp.kernels.Species.STEP;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShuffle;

/**
 * Quarter q of a vector of run r goes to vector q of the result. A shuffle first puts it on the lanes that are q xor r modulo
 * 4. Two rounds of blends then exchange values between the vectors, and a last shuffle sorts each group of four lanes.
 * A run's last vector overlaps the one before it. The values are moved as integers, since JDK 17 would check a shuffle of floats anew
 * after each store.
 */
final class InterleaveVectorKernels implements InterleaveKernels {
    private static final int QUARTER = STEP / RUNS;
    private static final VectorShuffle<Integer> SPREAD_0 = spread(0);
    private static final VectorShuffle<Integer> SPREAD_1 = spread(1);
    private static final VectorShuffle<Integer> SPREAD_2 = spread(2);
    private static final VectorShuffle<Integer> SPREAD_3 = spread(3);
    private static final VectorShuffle<Integer> COLLECT_0 = collect(0);
    private static final VectorShuffle<Integer> COLLECT_1 = collect(1);
    private static final VectorShuffle<Integer> COLLECT_2 = collect(2);
    private static final VectorShuffle<Integer> COLLECT_3 = collect(3);
    private static final VectorShuffle<Integer> SORT_1 = shuffle(lane -> lane ^ 1);
    private static final VectorShuffle<Integer> SORT_2 = shuffle(lane -> lane ^ 2);
    private static final VectorShuffle<Integer> SORT_3 = shuffle(lane -> lane ^ 3);
    private static final int[] BIT_0 =
            IntStream.range(0, STEP).map(lane -> -(lane & 1)).toArray();
    private static final int[] BIT_1 =
            IntStream.range(0, STEP).map(lane -> -(lane >> 1 & 1)).toArray();

    private final InterleavePlainKernels plain = new InterleavePlainKernels();

    private static VectorShuffle<Integer> spread(int run) {
        return shuffle(lane -> (lane % RUNS ^ run) * QUARTER + lane / RUNS);
    }

    private static VectorShuffle<Integer> collect(int run) {
        return shuffle(lane -> lane % QUARTER * RUNS + (lane / QUARTER ^ run));
    }

    private static VectorShuffle<Integer> shuffle(IntUnaryOperator sources) {
        return VectorShuffle.fromOp(INTS, sources);
    }

    @Override
    public void interleave(float[][] runs, int[] starts, int from, int count, float[] out, int at, int step) {
        if (count < STEP) {
            plain.interleave(runs, starts, from, count, out, at, step);
            return;
        }
        int whole = count & -STEP;
        interleaveVectors(runs, starts, from, whole, out, at, step);
        if (whole < count) {
            int last = count - STEP;
            interleaveVectors(
                    runs, starts, from + last, STEP, out, at + InterleaveKernels.place(RUNS * last, step), step);
        }
    }

    private static void interleaveVectors(
            float[][] runs, int[] starts, int from, int count, float[] out, int at, int step) {
        float[] run0 = runs[0];
        float[] run1 = runs[1];
        float[] run2 = runs[2];
        float[] run3 = runs[3];
        int from0 = starts[0] + from;
        int from1 = starts[1] + from;
        int from2 = starts[2] + from;
        int from3 = starts[3] + from;
        int second = InterleaveKernels.place(STEP, step);
        int third = InterleaveKernels.place(2 * STEP, step);
        int fourth = InterleaveKernels.place(3 * STEP, step);
        IntVector bit0 = IntVector.fromArray(INTS, BIT_0, 0);
        IntVector bit1 = IntVector.fromArray(INTS, BIT_1, 0);
        for (int i = 0, first = at; i < count; i += STEP, first += STEP / RUNS * step) {
            IntVector a = FloatVector.fromArray(FLOATS, run0, from0 + i)
                    .reinterpretAsInts()
                    .rearrange(SPREAD_0);
            IntVector b = FloatVector.fromArray(FLOATS, run1, from1 + i)
                    .reinterpretAsInts()
                    .rearrange(SPREAD_1);
            IntVector c = FloatVector.fromArray(FLOATS, run2, from2 + i)
                    .reinterpretAsInts()
                    .rearrange(SPREAD_2);
            IntVector d = FloatVector.fromArray(FLOATS, run3, from3 + i)
                    .reinterpretAsInts()
                    .rearrange(SPREAD_3);
            IntVector ab = a.bitwiseBlend(b, bit0);
            IntVector ba = b.bitwiseBlend(a, bit0);
            IntVector cd = c.bitwiseBlend(d, bit0);
            IntVector dc = d.bitwiseBlend(c, bit0);
            ab.bitwiseBlend(cd, bit1).reinterpretAsFloats().intoArray(out, first);
            ba.bitwiseBlend(dc, bit1).rearrange(SORT_1).reinterpretAsFloats().intoArray(out, first + second);
            cd.bitwiseBlend(ab, bit1).rearrange(SORT_2).reinterpretAsFloats().intoArray(out, first + third);
            dc.bitwiseBlend(ba, bit1).rearrange(SORT_3).reinterpretAsFloats().intoArray(out, first + fourth);
        }
    }

    @Override
    public void deinterleave(float[][] runs, int[] starts, int from, int count, float[] in, int at, int step) {
        if (count < STEP) {
            plain.deinterleave(runs, starts, from, count, in, at, step);
            return;
        }
        int whole = count & -STEP;
        deinterleaveVectors(runs, starts, from, whole, in, at, step);
        if (whole < count) {
            int last = count - STEP;
            deinterleaveVectors(
                    runs, starts, from + last, STEP, in, at + InterleaveKernels.place(RUNS * last, step), step);
        }
    }

    private static void deinterleaveVectors(
            float[][] runs, int[] starts, int from, int count, float[] in, int at, int step) {
        float[] run0 = runs[0];
        float[] run1 = runs[1];
        float[] run2 = runs[2];
        float[] run3 = runs[3];
        int to0 = starts[0] + from;
        int to1 = starts[1] + from;
        int to2 = starts[2] + from;
        int to3 = starts[3] + from;
        int second = InterleaveKernels.place(STEP, step);
        int third = InterleaveKernels.place(2 * STEP, step);
        int fourth = InterleaveKernels.place(3 * STEP, step);
        IntVector bit0 = IntVector.fromArray(INTS, BIT_0, 0);
        IntVector bit1 = IntVector.fromArray(INTS, BIT_1, 0);
        for (int i = 0, first = at; i < count; i += STEP, first += STEP / RUNS * step) {
            IntVector a = FloatVector.fromArray(FLOATS, in, first).reinterpretAsInts();
            IntVector b = FloatVector.fromArray(FLOATS, in, first + second)
                    .reinterpretAsInts()
                    .rearrange(SORT_1);
            IntVector c = FloatVector.fromArray(FLOATS, in, first + third)
                    .reinterpretAsInts()
                    .rearrange(SORT_2);
            IntVector d = FloatVector.fromArray(FLOATS, in, first + fourth)
                    .reinterpretAsInts()
                    .rearrange(SORT_3);
            IntVector ab = a.bitwiseBlend(b, bit0);
            IntVector ba = b.bitwiseBlend(a, bit0);
            IntVector cd = c.bitwiseBlend(d, bit0);
            IntVector dc = d.bitwiseBlend(c, bit0);
            ab.bitwiseBlend(cd, bit1).rearrange(COLLECT_0).reinterpretAsFloats().intoArray(run0, to0 + i);
            ba.bitwiseBlend(dc, bit1).rearrange(COLLECT_1).reinterpretAsFloats().intoArray(run1, to1 + i);
            cd.bitwiseBlend(ab, bit1).rearrange(COLLECT_2).reinterpretAsFloats().intoArray(run2, to2 + i);
            dc.bitwiseBlend(ba, bit1).rearrange(COLLECT_3).reinterpretAsFloats().intoArray(run3, to3 + i);
        }
    }

    @Override
    public void decimate(float[] in, int from, int factor, float[] out, int to, int count) {
        int done = DecimationVectorKernels.decimate(in, from, factor, out, to, count);
        plain.decimate(in, from + done * factor, factor, out, to + done, count - done);
    }
}
