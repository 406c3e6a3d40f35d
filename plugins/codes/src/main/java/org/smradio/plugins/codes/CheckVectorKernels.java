package org.smradio.plugins.codes;

import static jdk.incubator.vector.VectorOperators.XOR;
import static org.smradio.api.signal.Batches.LANES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.smradio.dsp.simd.Simd;

/** Magnitudes are compared by their raw bits, as in {@link LdpcVectorKernels}. */
final class CheckVectorKernels implements CheckKernels {
    private static final VectorSpecies<Float> FLOATS =
            VectorSpecies.of(float.class, VectorShape.forBitSize(Simd.bits()));
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final int STEP = FLOATS.length();

    @Override
    public void gather(
            CheckGraph graph,
            int check,
            float[] beliefs,
            float[] messages,
            float limit,
            float[] inputs,
            float[] sizes) {
        int[] places = graph.places();
        int first = graph.starts()[check] * LANES;
        int end = graph.starts()[check + 1] * LANES;
        IntVector most = IntVector.broadcast(INTS, Float.floatToRawIntBits(limit));
        for (int at = first; at < end; at += STEP) {
            FloatVector in = FloatVector.fromArray(FLOATS, beliefs, places[at / LANES] + (at & (LANES - 1)))
                    .sub(FloatVector.fromArray(FLOATS, messages, at));
            in.intoArray(inputs, at - first);
            in.abs().reinterpretAsInts().min(most).reinterpretAsFloats().intoArray(sizes, at - first);
        }
    }

    @Override
    public void oddsOfOthers(float[] values, float[] scratch, int count) {
        FloatVector one = FloatVector.broadcast(FLOATS, 1);
        for (int lane = 0; lane < LANES; lane += STEP) {
            FloatVector before = FloatVector.broadcast(FLOATS, LEAST_PROBABILITY);
            for (int at = lane; at < count; at += LANES) {
                FloatVector odds = FloatVector.fromArray(FLOATS, values, at);
                FloatVector own = odds.div(odds.add(one));
                before.intoArray(scratch, at);
                own.intoArray(values, at);
                before = before.fma(one.sub(own.add(own)), own);
            }
            FloatVector after = FloatVector.zero(FLOATS);
            for (int at = count - LANES + lane; at >= 0; at -= LANES) {
                FloatVector own = FloatVector.fromArray(FLOATS, values, at);
                FloatVector wrong = FloatVector.fromArray(FLOATS, scratch, at).fma(one.sub(after.add(after)), after);
                after = after.fma(one.sub(own.add(own)), own);
                one.sub(wrong).div(wrong).intoArray(values, at);
            }
        }
    }

    @Override
    public void leastOfOthers(float[] sizes, float limit, int count) {
        for (int lane = 0; lane < LANES; lane += STEP) {
            IntVector least = IntVector.broadcast(INTS, Float.floatToRawIntBits(limit));
            IntVector second = least;
            for (int at = lane; at < count; at += LANES) {
                IntVector size = FloatVector.fromArray(FLOATS, sizes, at).reinterpretAsInts();
                second = second.min(least.max(size));
                least = least.min(size);
            }
            // The least one alone makes min(size, second) less than second.
            IntVector both = least.add(second);
            for (int at = lane; at < count; at += LANES) {
                IntVector size = FloatVector.fromArray(FLOATS, sizes, at).reinterpretAsInts();
                both.sub(size.min(second)).reinterpretAsFloats().intoArray(sizes, at);
            }
        }
    }

    @Override
    public void scatter(
            CheckGraph graph,
            int check,
            float[] inputs,
            float[] sizes,
            float[] messages,
            float[] beliefs,
            boolean layered) {
        int[] places = graph.places();
        int first = graph.starts()[check];
        int degree = graph.starts()[check + 1] - first;
        IntVector sign = IntVector.broadcast(INTS, Integer.MIN_VALUE);
        for (int lane = 0; lane < LANES; lane += STEP) {
            IntVector parity = IntVector.zero(INTS);
            for (int edge = 0; edge < degree; edge++) {
                parity = parity.lanewise(
                        XOR,
                        FloatVector.fromArray(FLOATS, inputs, edge * LANES + lane)
                                .reinterpretAsInts());
            }
            for (int edge = 0; edge < degree; edge++) {
                FloatVector in = FloatVector.fromArray(FLOATS, inputs, edge * LANES + lane);
                FloatVector out = FloatVector.fromArray(FLOATS, sizes, edge * LANES + lane)
                        .reinterpretAsInts()
                        .lanewise(
                                XOR,
                                parity.lanewise(XOR, in.reinterpretAsInts()).and(sign))
                        .reinterpretAsFloats();
                out.intoArray(messages, (first + edge) * LANES + lane);
                if (layered) {
                    in.add(out).intoArray(beliefs, places[first + edge] + lane);
                }
            }
        }
    }

    @Override
    public void addMessages(CheckGraph graph, float[] messages, float[] beliefs) {
        int[] places = graph.places();
        for (int at = 0; at < messages.length; at += STEP) {
            int place = places[at / LANES] + (at & (LANES - 1));
            FloatVector.fromArray(FLOATS, beliefs, place)
                    .add(FloatVector.fromArray(FLOATS, messages, at))
                    .intoArray(beliefs, place);
        }
    }

    @Override
    public void verify(CheckGraph graph, int from, int to, float[] beliefs, int[] failed) {
        int[] starts = graph.starts();
        int[] places = graph.places();
        for (int check = from; check < to; check++) {
            for (int lane = 0; lane < LANES; lane += STEP) {
                IntVector parity = IntVector.zero(INTS);
                for (int edge = starts[check]; edge < starts[check + 1]; edge++) {
                    // Adding 0 turns −0 into 0, which is how it is decided.
                    FloatVector belief = FloatVector.fromArray(FLOATS, beliefs, places[edge] + lane)
                            .add(0f);
                    parity = parity.lanewise(XOR, belief.reinterpretAsInts());
                }
                parity.or(IntVector.fromArray(INTS, failed, lane)).intoArray(failed, lane);
            }
        }
    }
}
