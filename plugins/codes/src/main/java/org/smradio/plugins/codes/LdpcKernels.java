package org.smradio.plugins.codes;

import org.smradio.dsp.simd.Simd;

/** Belief propagation in 16-bit integers, so that a vector holds twice the lanes. Both forms give the same bits. */
interface LdpcKernels {
    LdpcKernels INSTANCE = Simd.isEnabled() ? new LdpcVectorKernels() : new LdpcPlainKernels();

    /** The integer for an LLR of 1. */
    int UNIT = 32;

    /** The largest message. {@link #MAX_CHECKS} of them and the channel's value fit a short, so nothing wraps. */
    short MAX_MESSAGE = 1023;

    /** The largest channel LLR: low enough for one check to overturn. */
    float MAX_INPUT = 960;

    int MAX_CHECKS = 31;

    /**
     * For 0 ≤ a ≤ b, the exact a ⊞ b is near min(a, (a + b)/2 − 0.8), or 0 if that is negative. This is the offset 0.8.
     */
    short OFFSET = 26;

    /** A bit with a calibrated LLR L carries about (|L| − 0.3)/4 bits of information, within 0 and 1. */
    float UNINFORMATIVE_LLR = 0.3f;

    float CERTAIN_LLR = 4.3f;

    /** Added to a small float, it leaves the nearest integer in the low bits. */
    float ROUNDER = 0x1.8p23f;

    /** For each lane, the sum of |LLR| × gain, each held between {@link #UNINFORMATIVE_LLR} and {@link #CERTAIN_LLR}. */
    void sumMagnitudes(float[] llrs, int count, float[] gains, float[] sums);

    /** LLR × gain × {@link #UNIT}, held within ±{@link #MAX_INPUT}, plus {@link #ROUNDER}. */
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

    /** Adds every message to the belief of its bit. */
    void addMessages(CheckGraph graph, short[] messages, short[] beliefs);

    /** Copies at least the first {@code count} beliefs, in the lanes where the mask, one span long, is all ones. */
    void copy(short[] beliefs, short[] mask, short[] results, int count);
}
