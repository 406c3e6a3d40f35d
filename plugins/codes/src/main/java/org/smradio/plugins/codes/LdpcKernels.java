package org.smradio.plugins.codes;

import org.smradio.dsp.simd.Simd;

/** Belief propagation in 16-bit integers, so that a vector holds twice the lanes. Both forms give the same bits. */
interface LdpcKernels {
    LdpcKernels INSTANCE = Simd.isEnabled() ? new LdpcVectorKernels() : new LdpcPlainKernels();

    /** The integer for an LLR of 1. */
    int UNIT = 32;

    /** The largest message. {@link #MOST_CHECKS} of them and the channel's value fit a short, so nothing wraps. */
    short SUREST_MESSAGE = 1023;

    /** Low enough for one check to overturn. */
    float SUREST_INPUT = 960;

    int MOST_CHECKS = 31;

    /** For 0 ≤ a ≤ b, the exact a ⊞ b is near min(a, (a + b)/2 − 0.8), or 0 if that is negative. This is the 0.8. */
    short DISCOUNT = 26;

    /** A bit with a calibrated LLR L carries about (|L| − 0.3)/4 bits of information, within 0 and 1. */
    float WORTHLESS = 0.3f;

    float CERTAIN = 4.3f;

    /** Added to a small float, it leaves the nearest integer in the low bits. */
    float ROUNDER = 0x1.8p23f;

    /** For each lane, the sum of |LLR| × gain, each held between {@link #WORTHLESS} and {@link #CERTAIN}. */
    void sumWorth(float[] llrs, int count, float[] gains, float[] sums);

    /** LLR × gain × {@link #UNIT}, held within ±{@link #SUREST_INPUT}, plus {@link #ROUNDER}. */
    void round(float[] llrs, int count, float[] gains, float[] rounded);

    /** The {@link CheckGraph#span} that these kernels take. */
    int span();

    /**
     * Lets each group of a range, in turn, replace its messages in the beliefs. With the three least magnitudes
     * m1 ≤ m2 ≤ m3 that come in, the weakest bit gets m2 ⊞ m3, and the others m1 ⊞ m2 ⊞ m3.
     */
    void update(CheckGraph graph, int from, int to, short[] beliefs, short[] messages);

    /** Sets the sign bit of {@code failed}, one for each of the span, where the beliefs break a check of the range. */
    void verify(CheckGraph graph, int from, int to, short[] beliefs, short[] failed);
}
