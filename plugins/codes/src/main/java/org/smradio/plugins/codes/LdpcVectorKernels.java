package org.smradio.plugins.codes;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.smradio.api.signal.Batches.LANES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.smradio.dsp.simd.Simd;

/** Magnitudes are compared by their raw bits: Java's minimum of floats takes several instructions on x86. */
final class LdpcVectorKernels implements LdpcKernels {
    private static final VectorShape SHAPE = VectorShape.forBitSize(Simd.bits());
    private static final VectorSpecies<Float> FLOATS = VectorSpecies.of(float.class, SHAPE);
    private static final VectorSpecies<Integer> INTS = VectorSpecies.of(int.class, SHAPE);
    private static final VectorSpecies<Short> SHORTS = VectorSpecies.of(short.class, SHAPE);
    private static final int SHORT_STEP = SHORTS.length();
    private static final int STEP = FLOATS.length();

    private static final int SPAN = Math.max(LANES, SHORT_STEP);

    @Override
    public void sumMagnitudes(float[] llrs, int count, float[] gains, float[] sums) {
        for (int lane = 0; lane < LANES; lane += STEP) {
            sumMagnitudes(llrs, count, gains, sums, lane);
        }
    }

    /** Apart from the loop over lanes, in which JDK 17 would box the sum. */
    private static void sumMagnitudes(float[] llrs, int count, float[] gains, float[] sums, int lane) {
        IntVector least = IntVector.broadcast(INTS, Float.floatToRawIntBits(UNINFORMATIVE_LLR));
        IntVector most = IntVector.broadcast(INTS, Float.floatToRawIntBits(CERTAIN_LLR));
        FloatVector gain = FloatVector.fromArray(FLOATS, gains, lane);
        FloatVector sum = FloatVector.zero(FLOATS);
        for (int i = lane; i < count * LANES; i += LANES) {
            IntVector size =
                    FloatVector.fromArray(FLOATS, llrs, i).mul(gain).abs().reinterpretAsInts();
            sum = sum.add(size.max(least).min(most).reinterpretAsFloats());
        }
        sum.intoArray(sums, lane);
    }

    @Override
    public void round(float[] llrs, int count, float[] gains, float[] rounded) {
        IntVector sign = IntVector.broadcast(INTS, Integer.MIN_VALUE);
        IntVector most = IntVector.broadcast(INTS, Float.floatToRawIntBits(MAX_INPUT));
        for (int i = 0; i < count * LANES; i += STEP) {
            FloatVector gain = FloatVector.fromArray(FLOATS, gains, i & (LANES - 1));
            FloatVector value = FloatVector.fromArray(FLOATS, llrs, i).mul(gain).mul(UNIT);
            IntVector size = value.abs().reinterpretAsInts().min(most);
            size.or(value.reinterpretAsInts().and(sign))
                    .reinterpretAsFloats()
                    .add(ROUNDER)
                    .intoArray(rounded, i);
        }
    }

    @Override
    public int span() {
        return SPAN;
    }

    @Override
    public void update(CheckGraph graph, int from, int to, short[] beliefs, short[] messages) {
        int[] starts = graph.starts();
        int[] places = graph.places();
        ShortVector zero = ShortVector.zero(SHORTS);
        ShortVector maxMessage = ShortVector.broadcast(SHORTS, MAX_MESSAGE);
        ShortVector offset = ShortVector.broadcast(SHORTS, OFFSET);
        for (int group = from; group < to; group++) {
            int first = starts[group];
            int end = starts[group + 1];
            for (int lane = 0; lane < SPAN; lane += SHORT_STEP) {
                // Minima that start at 0 give messages of 0.
                ShortVector m1 =
                        maxMessage.and(ShortVector.fromArray(SHORTS, CheckGraph.MASKS, graph.masks()[group] + lane));
                ShortVector m2 = m1;
                ShortVector m3 = m1;
                ShortVector parity = zero;
                for (int edge = first; edge < end; edge++) {
                    ShortVector in = ShortVector.fromArray(SHORTS, beliefs, places[edge] + lane)
                            .sub(ShortVector.fromArray(SHORTS, messages, edge * SPAN + lane));
                    parity = parity.lanewise(XOR, in);
                    ShortVector size = in.abs();
                    m3 = m3.min(m2.max(size));
                    m2 = m2.min(m1.max(size));
                    m1 = m1.min(size);
                }
                ShortVector toWeakest =
                        m2.add(m3).lanewise(ASHR, 1).sub(offset).min(m2).max(zero);
                ShortVector toOthers =
                        m1.add(toWeakest).lanewise(ASHR, 1).sub(offset).min(m1).max(zero);
                for (int edge = first; edge < end; edge++) {
                    ShortVector in = ShortVector.fromArray(SHORTS, beliefs, places[edge] + lane)
                            .sub(ShortVector.fromArray(SHORTS, messages, edge * SPAN + lane));
                    ShortVector flip = in.lanewise(XOR, parity).lanewise(ASHR, 15);
                    ShortVector out = toOthers.blend(toWeakest, in.abs().eq(m1))
                            .lanewise(XOR, flip)
                            .sub(flip);
                    out.intoArray(messages, edge * SPAN + lane);
                    in.add(out).intoArray(beliefs, places[edge] + lane);
                }
            }
        }
    }

    @Override
    public void verify(CheckGraph graph, int from, int to, short[] beliefs, short[] failed) {
        int[] starts = graph.starts();
        int[] places = graph.places();
        for (int group = from; group < to; group++) {
            for (int lane = 0; lane < SPAN; lane += SHORT_STEP) {
                ShortVector parity = ShortVector.zero(SHORTS);
                for (int edge = starts[group]; edge < starts[group + 1]; edge++) {
                    parity = parity.lanewise(XOR, ShortVector.fromArray(SHORTS, beliefs, places[edge] + lane));
                }
                parity.and(ShortVector.fromArray(SHORTS, CheckGraph.MASKS, graph.masks()[group] + lane))
                        .or(ShortVector.fromArray(SHORTS, failed, lane))
                        .intoArray(failed, lane);
            }
        }
    }

    @Override
    public void addMessages(CheckGraph graph, short[] messages, short[] beliefs) {
        int[] places = graph.places();
        for (int at = 0; at < messages.length; at += SHORT_STEP) {
            int place = places[at / SPAN] + (at & (SPAN - 1));
            ShortVector.fromArray(SHORTS, beliefs, place)
                    .add(ShortVector.fromArray(SHORTS, messages, at))
                    .intoArray(beliefs, place);
        }
    }

    @Override
    public void copy(short[] beliefs, short[] mask, short[] results, int count) {
        for (int at = 0; at < count; at += SHORT_STEP) {
            ShortVector old = ShortVector.fromArray(SHORTS, results, at);
            ShortVector change = old.lanewise(XOR, ShortVector.fromArray(SHORTS, beliefs, at))
                    .and(ShortVector.fromArray(SHORTS, mask, at & (SPAN - 1)));
            old.lanewise(XOR, change).intoArray(results, at);
        }
    }
}
