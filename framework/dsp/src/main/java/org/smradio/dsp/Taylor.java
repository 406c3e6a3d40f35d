package org.smradio.dsp;

/** Series in x², highest term first. For |x| ≤ π/2 the first term left out is below 1e-8. */
final class Taylor {
    static final int TERMS = 7;

    /** Of cos x. */
    static final float[] COSINE = terms(0);

    /** Of sin(x)/x. */
    static final float[] SINE = terms(1);

    private Taylor() {}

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
