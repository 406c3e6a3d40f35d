package org.smradio.dsp.kernels;

import org.smradio.api.signal.ComplexBatch;

/**
 * Random bits and Gaussians, with one generator in each lane. Both implementations use the same operations in one order. The plain one makes a
 * fused multiply-add in double precision, which rounds differently about once in 10⁹ times.
 *
 * <p>A Gaussian is Box–Muller's. One word gives the radius, from 31 bits so that it reaches 6.5 σ, and its sign. A
 * second word gives an angle from −π/2 to π/2, where short polynomials are exact to single precision.
 */
public interface NoiseKernels {
    /** Coefficients of the powers of x in cos x and in sin(x)/x, interpolated at Chebyshev nodes. They err by less than 5e-8. */
    float COS_0 = 0.99999994f;

    float COS_2 = -0.49999905f;
    float COS_4 = 0.041663572f;
    float COS_6 = -0.001385363f;
    float COS_8 = 2.3152417e-5f;
    float SIN_2 = -0.16666658f;
    float SIN_4 = 0.00833305f;
    float SIN_6 = -1.9809017e-4f;
    float SIN_8 = 2.6051075e-6f;

    /** The bits of √½. Subtracting them splits a float into a power of two and a factor from √½ to √2. */
    int SQRT_HALF_BITS = 0x3f3504f3;

    int MANTISSA_BITS = 23;
    float RADIANS_PER_UNIT = (float) (Math.PI / (1L << 32));

    /**
     * Writes {@code [count][lane]} words of xoshiro128++ (Blackman and Vigna, doi:10.1145/3460772).
     *
     * @param state {@code [4][lane]}
     */
    void words(int[] state, int[] out, int count);

    /** powers[i] = ∓variance·ln u, the square of a radius, with u from the top 31 bits of words[i] and the sign from the last. */
    void powers(int[] words, float variance, float[] powers, int length);

    /** out[at + i] = ±√|powers[i]|·e^{jθ}, with θ from words[i]; or with {@code add}, that plus what is there. */
    void polar(float[] powers, int[] words, ComplexBatch out, int at, int length, boolean add);
}
