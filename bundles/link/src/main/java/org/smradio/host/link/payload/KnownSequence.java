package org.smradio.host.link.payload;

import org.smradio.dsp.random.Generators;

/** The bytes of a frame without {@code --send}: SplitMix64 from the frame's number, most significant byte first. */
public final class KnownSequence {
    private KnownSequence() {}

    /** The first bytes for a frame's number, which is unsigned. */
    public static void fill(int sequence, byte[] into, int length) {
        for (int from = 0; from < length; from += Long.BYTES) {
            long word = Generators.splitMix64(Integer.toUnsignedLong(sequence), from / Long.BYTES);
            for (int at = from; at < Math.min(length, from + Long.BYTES); at++, word <<= Byte.SIZE) {
                into[at] = (byte) (word >>> (Long.SIZE - Byte.SIZE));
            }
        }
    }

    /** The bits in which the first {@code length} bytes differ. */
    public static int bitErrors(byte[] sent, byte[] received, int length) {
        int errors = 0;
        for (int at = 0; at < length; at++) {
            errors += Integer.bitCount((sent[at] ^ received[at]) & 0xFF);
        }
        return errors;
    }
}
