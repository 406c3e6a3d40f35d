package org.smradio.dsp.kernels;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.kernels.Species.FLOATS;
import static org.smradio.dsp.kernels.Species.INTS;
import static org.smradio.dsp.kernels.Species.STEP;
import static org.smradio.dsp.kernels.ViterbiKernels.label;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** Floats that are not negative have the order of their raw bits, so magnitudes are compared as integers. */
final class ViterbiVectorKernels implements ViterbiKernels {
    private static final int QUARTER = STATES / 4 * LANES;

    /** For each j of {@link #advanceTwice}, the offsets of its four branch metrics, one in each byte. */
    private static final int[] LABELS = IntStream.range(0, STATES / 4)
            .map(j -> LANES
                    * (label(j) | label(j + STATES / 4) << 8 | (4 + label(2 * j)) << 16 | (4 + label(2 * j + 1)) << 24))
            .toArray();

    @Override
    public void findLargest(float[] llrs, int[] largest) {
        for (int lane = 0; lane < LANES; lane += STEP) {
            IntVector most = IntVector.zero(INTS);
            for (int i = lane; i < llrs.length; i += LANES) {
                most = most.max(FloatVector.fromArray(FLOATS, llrs, i).abs().reinterpretAsInts());
            }
            most.intoArray(largest, lane);
        }
    }

    @Override
    public void countBelow(float[] llrs, int[] limits, int[] counts) {
        IntVector zero = IntVector.zero(INTS);
        for (int lane = 0; lane < LANES; lane += STEP) {
            IntVector limit = IntVector.fromArray(INTS, limits, lane);
            IntVector count = zero;
            for (int i = lane; i < llrs.length; i += LANES) {
                IntVector size = FloatVector.fromArray(FLOATS, llrs, i).abs().reinterpretAsInts();
                count = count.add(size.sub(limit).and(zero.sub(size)).lanewise(LSHR, 31));
            }
            count.intoArray(counts, lane);
        }
    }

    @Override
    public void price(float[] a, int aAt, float[] b, int bAt, int[] clips, float[] scales, int[] branches, int at) {
        IntVector zero = IntVector.zero(INTS);
        IntVector one = IntVector.broadcast(INTS, 1);
        FloatVector rounder = FloatVector.broadcast(FLOATS, Kernels.ROUNDER);
        for (int lane = 0; lane < LANES; lane += STEP) {
            IntVector clip = IntVector.fromArray(INTS, clips, lane);
            FloatVector scale = FloatVector.fromArray(FLOATS, scales, lane);
            FloatVector llr = FloatVector.fromArray(FLOATS, a, aAt + lane);
            IntVector sign = llr.reinterpretAsInts().lanewise(ASHR, 31);
            IntVector size = llr.abs().reinterpretAsInts().min(clip);
            IntVector rounded = size.reinterpretAsFloats().fma(scale, rounder).reinterpretAsInts();
            rounded = rounded.sub(rounder.reinterpretAsInts()).max(size.min(one));
            IntVector llrA = rounded.lanewise(LSHL, MEMORY).lanewise(XOR, sign).sub(sign);
            llr = FloatVector.fromArray(FLOATS, b, bAt + lane);
            sign = llr.reinterpretAsInts().lanewise(ASHR, 31);
            size = llr.abs().reinterpretAsInts().min(clip);
            rounded = size.reinterpretAsFloats().fma(scale, rounder).reinterpretAsInts();
            rounded = rounded.sub(rounder.reinterpretAsInts()).max(size.min(one));
            IntVector llrB = rounded.lanewise(LSHL, MEMORY).lanewise(XOR, sign).sub(sign);
            zero.sub(llrA.add(llrB)).intoArray(branches, at + lane);
            llrB.sub(llrA).intoArray(branches, at + lane + LANES);
            llrA.sub(llrB).intoArray(branches, at + lane + 2 * LANES);
            llrA.add(llrB).intoArray(branches, at + lane + 3 * LANES);
        }
    }

    /** States j, j + 16, j + 32 and j + 48 lead to 4j … 4j + 3, so the step between stays in registers. */
    @Override
    public void advanceTwice(int[] before, int[] branches, int at, int[] after) {
        for (int lane = 0; lane < LANES; lane += STEP) {
            int base = at + lane;
            for (int from = lane; from < QUARTER; from += LANES) {
                int labels = LABELS[from >> 4];
                IntVector low = IntVector.fromArray(INTS, before, from);
                IntVector high = IntVector.fromArray(INTS, before, from + 2 * QUARTER);
                IntVector branch = IntVector.fromArray(INTS, branches, base + (labels & 0xFF));
                IntVector lowEven = low.add(branch).min(high.sub(branch));
                IntVector lowOdd = low.sub(branch).min(high.add(branch));
                low = IntVector.fromArray(INTS, before, from + QUARTER);
                high = IntVector.fromArray(INTS, before, from + 3 * QUARTER);
                branch = IntVector.fromArray(INTS, branches, base + (labels >> 8 & 0xFF));
                IntVector highEven = low.add(branch).min(high.sub(branch));
                IntVector highOdd = low.sub(branch).min(high.add(branch));
                int to = 4 * from - 3 * lane;
                branch = IntVector.fromArray(INTS, branches, base + (labels >> 16 & 0xFF));
                lowEven.add(branch).min(highEven.sub(branch)).intoArray(after, to);
                lowEven.sub(branch).min(highEven.add(branch)).intoArray(after, to + LANES);
                branch = IntVector.fromArray(INTS, branches, base + (labels >> 24));
                lowOdd.add(branch).min(highOdd.sub(branch)).intoArray(after, to + 2 * LANES);
                lowOdd.sub(branch).min(highOdd.add(branch)).intoArray(after, to + 3 * LANES);
            }
        }
    }

    @Override
    public void endBlock(int[] before, int[] after, int[] survivors, int at) {
        IntVector one = IntVector.broadcast(INTS, 1);
        IntVector mark = IntVector.broadcast(INTS, STATES - 1);
        for (int lane = 0; lane < LANES; lane += STEP) {
            // The state's number, less the metric of state 0.
            IntVector shift = mark.sub(IntVector.fromArray(INTS, before, lane).or(mark));
            for (int j = 0; j < STATES / 4; j++) {
                int from = 4 * j * LANES + lane;
                IntVector metric = IntVector.fromArray(INTS, before, from);
                IntVector start = metric.and(mark);
                IntVector starts = start;
                metric.sub(start).add(shift).intoArray(after, from);
                shift = shift.add(one);
                metric = IntVector.fromArray(INTS, before, from + LANES);
                start = metric.and(mark);
                starts = starts.or(start.lanewise(LSHL, Byte.SIZE));
                metric.sub(start).add(shift).intoArray(after, from + LANES);
                shift = shift.add(one);
                metric = IntVector.fromArray(INTS, before, from + 2 * LANES);
                start = metric.and(mark);
                starts = starts.or(start.lanewise(LSHL, 2 * Byte.SIZE));
                metric.sub(start).add(shift).intoArray(after, from + 2 * LANES);
                shift = shift.add(one);
                metric = IntVector.fromArray(INTS, before, from + 3 * LANES);
                start = metric.and(mark);
                starts = starts.or(start.lanewise(LSHL, 3 * Byte.SIZE));
                metric.sub(start).add(shift).intoArray(after, from + 3 * LANES);
                shift = shift.add(one);
                starts.intoArray(survivors, at + j * LANES + lane);
            }
        }
    }
}
