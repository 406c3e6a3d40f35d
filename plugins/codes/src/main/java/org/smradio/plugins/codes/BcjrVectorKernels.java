package org.smradio.plugins.codes;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.smradio.dsp.simd.Simd;

final class BcjrVectorKernels implements BcjrKernels {
    private static final VectorSpecies<Float> FLOATS =
            VectorSpecies.of(float.class, VectorShape.forBitSize(Simd.bits()));
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final int STEP = FLOATS.length();

    @Override
    public void price(float[] llrs, int at, float limit, float[] costs, int costsAt) {
        IntVector zero = IntVector.zero(INTS);
        IntVector sign = IntVector.broadcast(INTS, Integer.MIN_VALUE);
        IntVector most = IntVector.broadcast(INTS, Float.floatToRawIntBits(limit));
        for (int lane = 0; lane < LANES; lane += STEP) {
            IntVector llr = FloatVector.fromArray(FLOATS, llrs, at + lane).reinterpretAsInts();
            llr.add(sign).max(zero).min(most).reinterpretAsFloats().intoArray(costs, costsAt + lane);
            llr.max(zero).min(most).reinterpretAsFloats().intoArray(costs, costsAt + LANES + lane);
        }
    }

    @Override
    public void forward(float[] weights, int weightsAt, float[] alphas, int beforeAt, int afterAt) {
        Arrays.fill(alphas, afterAt + SUM, afterAt + METRICS, 0);
        FloatVector floor = FloatVector.broadcast(FLOATS, FLOOR);
        FloatVector total = FloatVector.broadcast(FLOATS, TOTAL);
        for (int part = 0; part < 4 * LANES; part += STEP) {
            int label = part / LANES;
            int lane = part & (LANES - 1);
            int a = (label >> 1) * LANES;
            int b = (label & 1) * LANES;
            FloatVector scale = total.div(FloatVector.fromArray(FLOATS, alphas, beforeAt + SUM + lane));
            FloatVector same = FloatVector.fromArray(FLOATS, weights, weightsAt + a + lane)
                    .mul(FloatVector.fromArray(FLOATS, weights, weightsAt + 2 * LANES + b + lane))
                    .mul(scale);
            FloatVector opposite = FloatVector.fromArray(FLOATS, weights, weightsAt + LANES - a + lane)
                    .mul(FloatVector.fromArray(FLOATS, weights, weightsAt + 3 * LANES - b + lane))
                    .mul(scale);
            FloatVector sum = FloatVector.fromArray(FLOATS, alphas, afterAt + SUM + lane);
            for (int i = 8 * label; i < 8 * label + 8; i++) {
                int j = BY_LABEL[i];
                FloatVector low = FloatVector.fromArray(FLOATS, alphas, beforeAt + j + lane);
                FloatVector high = FloatVector.fromArray(FLOATS, alphas, beforeAt + j + lane + HALF);
                FloatVector even = low.fma(same, high.fma(opposite, floor));
                FloatVector odd = low.fma(opposite, high.fma(same, floor));
                even.intoArray(alphas, afterAt + 2 * j + lane);
                odd.intoArray(alphas, afterAt + 2 * j + lane + LANES);
                sum = sum.add(even.add(odd));
            }
            sum.intoArray(alphas, afterAt + SUM + lane);
        }
    }

    @Override
    public void backward(
            float[] weights, int weightsAt, float[] alphas, int at, float[] after, float[] before, float[] sums) {
        retreat(weights, weightsAt, after, before);
        correlate(alphas, at, after, sums);
    }

    private static void retreat(float[] weights, int weightsAt, float[] after, float[] before) {
        Arrays.fill(before, SUM, METRICS, 0);
        FloatVector floor = FloatVector.broadcast(FLOATS, FLOOR);
        FloatVector total = FloatVector.broadcast(FLOATS, TOTAL);
        for (int part = 0; part < 4 * LANES; part += STEP) {
            int label = part / LANES;
            int lane = part & (LANES - 1);
            int a = (label >> 1) * LANES;
            int b = (label & 1) * LANES;
            FloatVector scale = total.div(FloatVector.fromArray(FLOATS, after, SUM + lane));
            FloatVector same = FloatVector.fromArray(FLOATS, weights, weightsAt + a + lane)
                    .mul(FloatVector.fromArray(FLOATS, weights, weightsAt + 2 * LANES + b + lane))
                    .mul(scale);
            FloatVector opposite = FloatVector.fromArray(FLOATS, weights, weightsAt + LANES - a + lane)
                    .mul(FloatVector.fromArray(FLOATS, weights, weightsAt + 3 * LANES - b + lane))
                    .mul(scale);
            FloatVector sum = FloatVector.fromArray(FLOATS, before, SUM + lane);
            for (int i = 8 * label; i < 8 * label + 8; i++) {
                int j = BY_LABEL[i];
                FloatVector even = FloatVector.fromArray(FLOATS, after, 2 * j + lane);
                FloatVector odd = FloatVector.fromArray(FLOATS, after, 2 * j + lane + LANES);
                FloatVector low = even.fma(same, odd.fma(opposite, floor));
                FloatVector high = even.fma(opposite, odd.fma(same, floor));
                low.intoArray(before, j + lane);
                high.intoArray(before, j + lane + HALF);
                sum = sum.add(low.add(high));
            }
            sum.intoArray(before, SUM + lane);
        }
    }

    private static void correlate(float[] alphas, int at, float[] after, float[] sums) {
        for (int part = 0; part < 4 * LANES; part += STEP) {
            int label = part / LANES;
            int lane = part & (LANES - 1);
            FloatVector same0 = FloatVector.zero(FLOATS);
            FloatVector same1 = same0;
            FloatVector opposite0 = same0;
            FloatVector opposite1 = same0;
            for (int i = 8 * label; i < 8 * label + 8; i++) {
                int j = BY_LABEL[i];
                FloatVector low = FloatVector.fromArray(FLOATS, alphas, at + j + lane);
                FloatVector high = FloatVector.fromArray(FLOATS, alphas, at + j + lane + HALF);
                FloatVector even = FloatVector.fromArray(FLOATS, after, 2 * j + lane);
                FloatVector odd = FloatVector.fromArray(FLOATS, after, 2 * j + lane + LANES);
                same0 = low.fma(even, same0);
                same1 = high.fma(odd, same1);
                opposite0 = high.fma(even, opposite0);
                opposite1 = low.fma(odd, opposite1);
            }
            same0.intoArray(sums, 4 * label * LANES + lane);
            same1.intoArray(sums, (4 * label + 2) * LANES + lane);
            opposite0.intoArray(sums, (13 - 4 * label) * LANES + lane);
            opposite1.intoArray(sums, (15 - 4 * label) * LANES + lane);
        }
    }

    @Override
    public void marginalise(float[] weights, int weightsAt, float[] sums, float[] outputs, int outputsAt) {
        Arrays.fill(outputs, outputsAt, outputsAt + OUTPUTS, 0);
        for (int part = 0; part < 4 * LANES; part += STEP) {
            int label = part / LANES;
            int lane = part & (LANES - 1);
            int a = (label >> 1) * LANES + lane;
            int b = (2 + (label & 1)) * LANES + lane;
            int at = 4 * label * LANES + lane;
            FloatVector zero =
                    FloatVector.fromArray(FLOATS, sums, at).add(FloatVector.fromArray(FLOATS, sums, at + LANES));
            FloatVector one = FloatVector.fromArray(FLOATS, sums, at + 2 * LANES)
                    .add(FloatVector.fromArray(FLOATS, sums, at + 3 * LANES));
            FloatVector weightA = FloatVector.fromArray(FLOATS, weights, weightsAt + a);
            FloatVector weightB = FloatVector.fromArray(FLOATS, weights, weightsAt + b);
            FloatVector either = zero.add(one);
            FloatVector both = weightA.mul(weightB);
            int input = outputsAt + 4 * LANES + lane;
            either.fma(weightB, FloatVector.fromArray(FLOATS, outputs, outputsAt + a))
                    .intoArray(outputs, outputsAt + a);
            either.fma(weightA, FloatVector.fromArray(FLOATS, outputs, outputsAt + b))
                    .intoArray(outputs, outputsAt + b);
            zero.fma(both, FloatVector.fromArray(FLOATS, outputs, input)).intoArray(outputs, input);
            one.fma(both, FloatVector.fromArray(FLOATS, outputs, input + LANES)).intoArray(outputs, input + LANES);
        }
    }
}
