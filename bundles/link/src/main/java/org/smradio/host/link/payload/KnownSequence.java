package org.smradio.host.link.payload;

/** The bytes of a frame without {@code --send}: SplitMix64 from the frame's number, most significant byte first. */
public final class KnownSequence {
    private static final long GAMMA = 0x9E3779B97F4A7C15L;

    private KnownSequence() {}

    /** The first bytes for a frame's number, which is unsigned. */
    public static void fill(int sequence, byte[] into, int length) {
        long state = Integer.toUnsignedLong(sequence);
        for (int from = 0; from < length; from += Long.BYTES) {
            state += GAMMA;
            long word = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
            word = (word ^ (word >>> 27)) * 0x94D049BB133111EBL;
            word ^= word >>> 31;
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
