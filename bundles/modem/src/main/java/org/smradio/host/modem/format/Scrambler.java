package org.smradio.host.modem.format;

import org.smradio.dsp.random.Generators;

/** Pseudo-random bytes: the top of Knuth's 64-bit linear congruential generator. */
public final class Scrambler {
    private long state;

    /** The seed is unsigned. */
    public void start(int seed) {
        state = Integer.toUnsignedLong(seed);
    }

    /** The top bit of the next byte. */
    public byte nextBit() {
        state = Generators.knuth(state);
        return (byte) (state >>> 63);
    }

    /** XORs the next bytes onto these, which both scrambles and descrambles. */
    public void apply(byte[] bytes, int count) {
        long next = state;
        int at = 0;
        for (; at < (count & -Long.BYTES); at += Long.BYTES) {
            long eight = 0;
            for (int i = 0; i < Long.BYTES; i++) {
                next = Generators.knuth(next);
                eight = eight << Byte.SIZE | next >>> 56;
            }
            Bits.EIGHT.set(bytes, at, (long) Bits.EIGHT.get(bytes, at) ^ eight);
        }
        for (; at < count; at++) {
            next = Generators.knuth(next);
            bytes[at] = (byte) (bytes[at] ^ next >>> 56);
        }
        state = next;
    }
}
