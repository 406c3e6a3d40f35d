package org.smradio.host.modem.format;

import static org.smradio.api.signal.Batches.LANES;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.smradio.api.signal.BitBatch;

/** Bytes, with the most significant bit and byte first, to and from numbers and lanes of bits. */
public final class Bits {
    /** Eight bytes as one number. */
    static final VarHandle EIGHT = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private static final long LOW_BITS = 0x0101010101010101L;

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

    /**
     * Writes the first lanes one after another, from {@code firstBit} on. It keeps the bits before, and clears the rest of its
     * last byte.
     *
     * @param scratch has a byte for every eight of the batch's bits
     */
    public static void pack(BitBatch from, int lanes, byte[] scratch, byte[] bytes, int firstBit) {
        byte[] bits = from.bits();
        int rows = from.length() / Byte.SIZE;
        // Eight lanes go at once, one in each byte of a long.
        for (int to = 0; to < rows * LANES; to += Long.BYTES) {
            int at = to / LANES * LANES * Byte.SIZE + to % LANES;
            long eight = 0;
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                eight = eight << 1 | ((long) EIGHT.get(bits, at + bit * LANES) & LOW_BITS);
            }
            EIGHT.set(scratch, to, eight);
        }
        for (int lane = 0, start = firstBit; lane < lanes; lane++, start += from.length()) {
            int to = start >>> 3;
            int held = start & 7;
            int value = Byte.toUnsignedInt(bytes[to]) >>> (Byte.SIZE - held);
            for (int row = 0; row < rows; row++) {
                value = value << Byte.SIZE | Byte.toUnsignedInt(scratch[row * LANES + lane]);
                bytes[to++] = (byte) (value >>> held);
            }
            for (int at = rows * Byte.SIZE * LANES + lane; at < bits.length; at += LANES) {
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
}
