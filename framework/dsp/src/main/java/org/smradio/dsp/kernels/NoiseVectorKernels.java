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
    public void powers(int[] words, float variance, float[] powers, int length) {
        FloatVector one = FloatVector.broadcast(FLOATS, 1f);
        IntVector top = IntVector.broadcast(INTS, 31);
        for (int i = 0; i < length; i += STEP) {
            IntVector word = IntVector.fromArray(INTS, words, i);
            IntVector uniform = word.lanewise(LSHR, 1).or(1);
            IntVector bits = uniform.convertShape(I2F, FLOATS, 0).reinterpretAsInts();
            IntVector exponent = bits.sub(SQRT_HALF_BITS).lanewise(ASHR, MANTISSA_BITS);
            FloatVector factor =
                    bits.sub(exponent.lanewise(LSHL, MANTISSA_BITS)).reinterpretAsFloats();
            FloatVector s = factor.sub(one).div(factor.add(one));
            FloatVector square = s.mul(s);
            FloatVector series = square.fma(2f / 7, 2f / 5).fma(square.mul(square), square.fma(2f / 3, 2f));
            FloatVector octaves = (FloatVector) exponent.sub(top).convertShape(I2F, FLOATS, 0);
            FloatVector power = octaves.fma(FloatVector.broadcast(FLOATS, Kernels.LN_2), series.mul(s))
                    .mul(-variance);
            power.reinterpretAsInts()
                    .lanewise(XOR, word.lanewise(LSHL, 31))
                    .reinterpretAsFloats()
                    .intoArray(powers, i);
        }
    }

    /** The polynomials are in Estrin's order, whose steps wait less for each other than Horner's. */
    @Override
    public void polar(float[] powers, int[] words, ComplexBatch out, int at, int length, boolean add) {
        float[] outRe = out.re();
        float[] outIm = out.im();
        for (int i = 0; i < length; i += STEP) {
            FloatVector power = FloatVector.fromArray(FLOATS, powers, i);
            IntVector sign = power.reinterpretAsInts().and(Integer.MIN_VALUE);
            FloatVector radius = power.abs().sqrt().reinterpretAsInts().or(sign).reinterpretAsFloats();
            FloatVector units =
                    (FloatVector) IntVector.fromArray(INTS, words, i).convertShape(I2F, FLOATS, 0);
            FloatVector angle = units.mul(RADIANS_PER_UNIT);
            FloatVector x2 = angle.mul(angle);
            FloatVector x4 = x2.mul(x2);
            FloatVector cos =
                    x4.fma(x4.fma(FloatVector.broadcast(FLOATS, COS_8), x2.fma(COS_6, COS_4)), x2.fma(COS_2, COS_0));
            FloatVector sinc =
                    x4.fma(x4.fma(FloatVector.broadcast(FLOATS, SIN_8), x2.fma(SIN_6, SIN_4)), x2.fma(SIN_2, 1f));
            if (add) {
                cos.fma(radius, FloatVector.fromArray(FLOATS, outRe, at + i)).intoArray(outRe, at + i);
                sinc.fma(angle.mul(radius), FloatVector.fromArray(FLOATS, outIm, at + i))
                        .intoArray(outIm, at + i);
            } else {
                cos.mul(radius).intoArray(outRe, at + i);
                sinc.mul(angle.mul(radius)).intoArray(outIm, at + i);
            }
        }
    }
}
