package org.smradio.dsp.kernels;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.kernels.Species.FLOATS;
import static org.smradio.dsp.kernels.Species.INTS;
import static org.smradio.dsp.kernels.Species.STEP;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import org.smradio.api.signal.ComplexBatch;

/** Follows {@link NoisePlainKernels} operation by operation. */
final class NoiseVectorKernels implements NoiseKernels {
    @Override
    public void words(int[] state, int[] out, int count) {
        for (int lane = 0; lane < LANES; lane += STEP) {
            IntVector s0 = IntVector.fromArray(INTS, state, lane);
            IntVector s1 = IntVector.fromArray(INTS, state, LANES + lane);
            IntVector s2 = IntVector.fromArray(INTS, state, 2 * LANES + lane);
            IntVector s3 = IntVector.fromArray(INTS, state, 3 * LANES + lane);
            for (int i = lane; i < count * LANES; i += LANES) {
                IntVector sum = s0.add(s3);
                sum.lanewise(LSHL, 7).or(sum.lanewise(LSHR, 25)).add(s0).intoArray(out, i);
                IntVector shifted = s1.lanewise(LSHL, 9);
                s2 = s2.lanewise(XOR, s0);
                s3 = s3.lanewise(XOR, s1);
                s1 = s1.lanewise(XOR, s2);
                s0 = s0.lanewise(XOR, s3);
                s2 = s2.lanewise(XOR, shifted);
                s3 = s3.lanewise(LSHL, 11).or(s3.lanewise(LSHR, 21));
            }
            s0.intoArray(state, lane);
            s1.intoArray(state, LANES + lane);
            s2.intoArray(state, 2 * LANES + lane);
            s3.intoArray(state, 3 * LANES + lane);
        }
    }

    @Override
    public void radii(int[] words, float variance, float[] radii, int length) {
        minusLog(words, radii, length);
        signedRoot(words, variance, radii, length);
    }

    private static void minusLog(int[] words, float[] out, int length) {
        FloatVector one = FloatVector.broadcast(FLOATS, 1f);
        IntVector top = IntVector.broadcast(INTS, 31);
        for (int i = 0; i < length; i += STEP) {
            IntVector uniform =
                    IntVector.fromArray(INTS, words, i).lanewise(LSHR, 1).or(1);
            IntVector bits = uniform.convertShape(I2F, FLOATS, 0).reinterpretAsInts();
            IntVector exponent = bits.sub(SQRT_HALF_BITS).lanewise(ASHR, MANTISSA_BITS);
            FloatVector factor =
                    bits.sub(exponent.lanewise(LSHL, MANTISSA_BITS)).reinterpretAsFloats();
            FloatVector s = factor.sub(one).div(factor.add(one));
            FloatVector square = s.mul(s);
            FloatVector log = square.mul(2f / 7)
                    .add(2f / 5)
                    .mul(square)
                    .add(2f / 3)
                    .mul(square)
                    .add(2f)
                    .mul(s);
            FloatVector octaves = (FloatVector) top.sub(exponent).convertShape(I2F, FLOATS, 0);
            octaves.mul(LN_2).sub(log).intoArray(out, i);
        }
    }

    private static void signedRoot(int[] words, float variance, float[] values, int length) {
        for (int i = 0; i < length; i += STEP) {
            IntVector sign = IntVector.fromArray(INTS, words, i).lanewise(LSHL, 31);
            FloatVector radius =
                    FloatVector.fromArray(FLOATS, values, i).mul(variance).sqrt();
            radius.reinterpretAsInts().or(sign).reinterpretAsFloats().intoArray(values, i);
        }
    }

    @Override
    public void addPolar(float[] radii, int[] words, ComplexBatch out, int at, int length) {
        float[] re = out.re();
        float[] im = out.im();
        for (int i = 0; i < length; i += STEP) {
            FloatVector units =
                    (FloatVector) IntVector.fromArray(INTS, words, i).convertShape(I2F, FLOATS, 0);
            FloatVector angle = units.mul(RADIANS_PER_UNIT);
            FloatVector square = angle.mul(angle);
            FloatVector cosine = FloatVector.broadcast(FLOATS, COSINE[0]);
            FloatVector sine = FloatVector.broadcast(FLOATS, SINE[0]);
            for (int k = 1; k < TERMS; k++) {
                cosine = cosine.mul(square).add(COSINE[k]);
                sine = sine.mul(square).add(SINE[k]);
            }
            FloatVector radius = FloatVector.fromArray(FLOATS, radii, i);
            FloatVector.fromArray(FLOATS, re, at + i).add(cosine.mul(radius)).intoArray(re, at + i);
            FloatVector.fromArray(FLOATS, im, at + i)
                    .add(sine.mul(angle.mul(radius)))
                    .intoArray(im, at + i);
        }
    }
}
