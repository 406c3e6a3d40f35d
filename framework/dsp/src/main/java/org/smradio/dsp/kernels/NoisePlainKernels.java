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
    public void radii(int[] words, float variance, float[] radii, int length) {
        for (int i = 0; i < length; i++) {
            int bits = Float.floatToRawIntBits((float) (words[i] >>> 1 | 1));
            int exponent = (bits - SQRT_HALF_BITS) >> MANTISSA_BITS;
            float factor = Float.intBitsToFloat(bits - (exponent << MANTISSA_BITS));
            // ln(factor) = 2·artanh(s)
            float s = (factor - 1) / (factor + 1);
            float square = s * s;
            float log = (((square * (2f / 7) + 2f / 5) * square + 2f / 3) * square + 2) * s;
            float radius = (float) Math.sqrt(((float) (31 - exponent) * LN_2 - log) * variance);
            radii[i] = Float.intBitsToFloat(Float.floatToRawIntBits(radius) | words[i] << 31);
        }
    }

    @Override
    public void addPolar(float[] radii, int[] words, ComplexBatch out, int at, int length) {
        for (int i = 0; i < length; i++) {
            float angle = (float) words[i] * RADIANS_PER_UNIT;
            float square = angle * angle;
            out.re()[at + i] += series(COSINE, square) * radii[i];
            out.im()[at + i] += series(SINE, square) * (angle * radii[i]);
        }
    }

    private static float series(float[] terms, float square) {
        float sum = terms[0];
        for (int k = 1; k < terms.length; k++) {
            sum = sum * square + terms[k];
        }
        return sum;
    }
}
