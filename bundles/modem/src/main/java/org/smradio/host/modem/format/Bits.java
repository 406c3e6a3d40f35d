package org.smradio.host.modem.format;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.BitBatch;

/** Bytes, with the most significant bit and byte first, to and from numbers and lanes of bits. */
public final class Bits {
    private Bits() {}

    static void put(byte[] bytes, int at, int count, int value) {
        for (int i = 0; i < count; i++) {
            bytes[at + i] = (byte) (value >>> (Byte.SIZE * (count - 1 - i)));
        }
    }

    static int get(byte[] bytes, int at, int count) {
        int value = 0;
        for (int i = 0; i < count; i++) {
            value = value << Byte.SIZE | Byte.toUnsignedInt(bytes[at + i]);
        }
        return value;
    }

    /** Fills a lane with the bits from {@code firstBit} on. */
    public static void unpack(byte[] bytes, int firstBit, BitBatch into, int lane) {
        byte[] bits = into.bits();
        for (int at = lane, bit = firstBit; at < bits.length; at += LANES, bit++) {
            bits[at] = (byte) (bytes[bit >>> 3] >>> (~bit & 7) & 1);
        }
    }

    /** Writes a lane from {@code firstBit} on. It keeps the bits before, and clears the rest of its last byte. */
    public static void pack(BitBatch from, int lane, byte[] bytes, int firstBit) {
        byte[] bits = from.bits();
        int to = firstBit >>> 3;
        int held = firstBit & 7;
        int value = Byte.toUnsignedInt(bytes[to]) >>> (Byte.SIZE - held);
        int at = lane;
        for (; at + (Byte.SIZE - 1) * LANES < bits.length; at += Byte.SIZE * LANES) {
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                value = value << 1 | (bits[at + bit * LANES] & 1);
            }
            bytes[to++] = (byte) (value >>> held);
        }
        for (; at < bits.length; at += LANES) {
            value = value << 1 | (bits[at] & 1);
            if (++held == Byte.SIZE) {
                bytes[to++] = (byte) value;
                held = 0;
            }
        }
        if (held > 0) {
            bytes[to] = (byte) (value << (Byte.SIZE - held));
        }
    }
}
