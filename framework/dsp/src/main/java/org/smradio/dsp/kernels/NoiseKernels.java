package org.smradio.dsp.kernels;

import org.smradio.api.signal.ComplexBatch;

/**
 * Random bits and Gaussians, with one generator in each lane. Only correctly rounded operations are used, in one
 * order, so both implementations give the same bits on every machine.
 *
 * <p>A Gaussian is Box–Muller's. One word gives the radius, from 31 bits so that it reaches 6.5 σ, and its sign. A
 * second word gives an angle from −π/2 to π/2, where short Taylor series are exact to single precision.
 */
public interface NoiseKernels {
    /** Of the series in x² for cos x and sin(x)/x, highest first. For |x| ≤ π/2 the next term is below 1e-8. */
    int TERMS = 7;

    @SuppressWarnings("MutablePublicArray")
    float[] COSINE = terms(0);

    @SuppressWarnings("MutablePublicArray")
    float[] SINE = terms(1);

    /** The bits of √½. Subtracting them splits a float into a power of two and a factor from √½ to √2. */
    int SQRT_HALF_BITS = 0x3f3504f3;

    int MANTISSA_BITS = 23;
    float LN_2 = (float) 0.6931471805599453;
    float RADIANS_PER_UNIT = (float) (Math.PI / (1L << 32));

    /**
     * Writes {@code [count][lane]} words of xoshiro128++ (Blackman and Vigna, doi:10.1145/3460772).
     *
     * @param state {@code [4][lane]}
     */
    void words(int[] state, int[] out, int count);

    /** radii[i] = ±√(−variance·ln u), with u from the top 31 bits of words[i] and the sign from the last. */
    void radii(int[] words, float variance, float[] radii, int length);

    /** out[at + i] += radii[i]·e^{jθ}, with θ from words[i]. */
    void addPolar(float[] radii, int[] words, ComplexBatch out, int at, int length);

    private static float[] terms(int firstPower) {
        float[] terms = new float[TERMS];
        double term = 1;
        for (int k = 0; k < TERMS; k++) {
            terms[TERMS - 1 - k] = (float) term;
            int power = firstPower + 2 * k;
            term /= -(power + 1.0) * (power + 2.0);
        }
        return terms;
    }
}
