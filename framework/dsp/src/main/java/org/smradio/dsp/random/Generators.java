package org.smradio.dsp.random;

/** Two small generators whose outputs are part of stored formats. The JDK does not promise that its own stay the same. */
public final class Generators {
    static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    private Generators() {}

    /** Output {@code index}, from 0, of SplitMix64 (Steele, Lea and Flood, doi:10.1145/2714064.2660195). */
    public static long splitMix64(long seed, long index) {
        return mix(seed + (index + 1) * GOLDEN_GAMMA);
    }

    /** SplitMix64's output function. */
    static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    /** The next state of Knuth's 64-bit linear congruential generator. Use its top bits, which are the most random. */
    public static long knuth(long state) {
        return state * 6364136223846793005L + 1442695040888963407L;
    }
}
