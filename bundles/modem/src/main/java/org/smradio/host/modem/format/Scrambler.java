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
        return (byte) (nextByte() >>> 7);
    }

    /** XORs the next bytes onto these, which both scrambles and descrambles. */
    public void apply(byte[] bytes, int count) {
        for (int i = 0; i < count; i++) {
            bytes[i] = (byte) (bytes[i] ^ nextByte());
        }
    }

    private int nextByte() {
        state = Generators.knuth(state);
        return (int) (state >>> 56);
    }
}
