package org.smradio.dsp.kernels;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;

final class NoisePlainKernels implements NoiseKernels {
    @Override
    public void words(int[] state, int[] out, int count) {
        for (int lane = 0; lane < LANES; lane++) {
            int s0 = state[lane];
            int s1 = state[LANES + lane];
            int s2 = state[2 * LANES + lane];
            int s3 = state[3 * LANES + lane];
            for (int i = lane; i < count * LANES; i += LANES) {
                out[i] = Integer.rotateLeft(s0 + s3, 7) + s0;
                int shifted = s1 << 9;
                s2 ^= s0;
                s3 ^= s1;
                s1 ^= s2;
                s0 ^= s3;
                s2 ^= shifted;
                s3 = Integer.rotateLeft(s3, 11);
            }
            state[lane] = s0;
            state[LANES + lane] = s1;
            state[2 * LANES + lane] = s2;
            state[3 * LANES + lane] = s3;
        }
    }

    @Override
    public void powers(int[] words, float variance, float[] powers, int length) {
        for (int i = 0; i < length; i++) {
            int bits = Float.floatToRawIntBits((float) (words[i] >>> 1 | 1));
            int exponent = (bits - SQRT_HALF_BITS) >> MANTISSA_BITS;
            float factor = Float.intBitsToFloat(bits - (exponent << MANTISSA_BITS));
            // ln(factor) = 2·artanh(s)
            float s = (factor - 1) / (factor + 1);
            float square = s * s;
            float series = fma(fma(square, 2f / 7, 2f / 5), square * square, fma(square, 2f / 3, 2));
            float power = fma((float) (exponent - 31), Kernels.LN_2, series * s) * -variance;
            powers[i] = Float.intBitsToFloat(Float.floatToRawIntBits(power) ^ words[i] << 31);
        }
    }

    @Override
    public void polar(float[] powers, int[] words, ComplexBatch out, int at, int length, boolean add) {
        for (int i = 0; i < length; i++) {
            float radius = Math.copySign((float) Math.sqrt(Math.abs(powers[i])), powers[i]);
            float angle = (float) words[i] * RADIANS_PER_UNIT;
            float x2 = angle * angle;
            float x4 = x2 * x2;
            float cos = fma(x4, fma(x4, COS_8, fma(x2, COS_6, COS_4)), fma(x2, COS_2, COS_0));
            float sinc = fma(x4, fma(x4, SIN_8, fma(x2, SIN_6, SIN_4)), fma(x2, SIN_2, 1));
            out.re()[at + i] = add ? fma(cos, radius, out.re()[at + i]) : cos * radius;
            out.im()[at + i] = add ? fma(sinc, angle * radius, out.im()[at + i]) : sinc * (angle * radius);
        }
    }

    /** Math.fma is a thousand times slower on a processor without that instruction. */
    private static float fma(float a, float b, float c) {
        return (float) ((double) a * b + c);
    }
}
