package org.smradio.hw.zmq;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * What precedes the samples with Pass Tags: a mark, a version, the first sample's number and the number of tags. Each
 * tag is an offset and three serialised values, which are skipped here.
 */
final class TagHeader {
    static final int BYTES = 19;
    static final int NONE = -1;

    private static final short MARK = 0x5FF0;
    private static final byte VERSION = 1;
    private static final int OFFSET_AT = 3;
    private static final int COUNT_AT = 11;
    private static final int VALUES_PER_TAG = 3;

    /** Of u8, s8, u16, s16, u32, s32, u64, s64, f32, f64, c32 and c64. */
    private static final int[] ELEMENT_BYTES = {1, 1, 2, 2, 4, 4, 8, 8, 4, 8, 8, 16};

    private TagHeader() {}

    /** Writes a header without tags at the start of a little-endian buffer. */
    static void write(ByteBuffer message, long offset) {
        message.putShort(0, MARK).put(2, VERSION).putLong(OFFSET_AT, offset).putLong(COUNT_AT, 0);
    }

    static long offset(ByteBuffer message) {
        return message.getLong(OFFSET_AT);
    }

    /** The bytes before the samples, or {@link #NONE} if the message does not start with a whole header. */
    static int length(ByteBuffer message) {
        if (message.limit() < BYTES || message.getShort(0) != MARK || message.get(2) != VERSION) {
            return NONE;
        }
        ByteBuffer in = message.duplicate().order(ByteOrder.BIG_ENDIAN).position(BYTES);
        try {
            for (long tags = message.getLong(COUNT_AT); tags != 0; tags--) {
                skip(in, Long.BYTES);
                // It counts the values that are still to come, so no depth of nesting can overflow the stack.
                for (long left = VALUES_PER_TAG; left > 0; left--) {
                    left += skipValue(in);
                }
            }
            return in.position();
        } catch (BufferUnderflowException | IllegalArgumentException malformed) {
            return NONE;
        }
    }

    /** Returns how many values follow as its parts. The codes are those of pmt_serial_tags.h. */
    private static long skipValue(ByteBuffer in) {
        return switch (in.get()) {
            case 0x00, 0x01, 0x06 -> 0; // true, false, nil
            case 0x02 -> skip(in, in.getChar()); // symbol
            case 0x03 -> skip(in, Integer.BYTES);
            case 0x04, 0x0B, 0x0D -> skip(in, Long.BYTES); // double, uint64, int64
            case 0x05 -> skip(in, 2 * Double.BYTES); // complex
            case 0x07, 0x09 -> 2; // pair, dictionary
            case 0x08, 0x0C -> Integer.toUnsignedLong(in.getInt()); // vector, tuple
            case 0x0A -> skip(in, uniformVectorBytes(in));
            default -> throw new IllegalArgumentException("Unknown type");
        };
    }

    private static long uniformVectorBytes(ByteBuffer in) {
        int type = in.get() & 0x7F;
        if (type >= ELEMENT_BYTES.length) {
            throw new IllegalArgumentException("Unknown element type");
        }
        long count = Integer.toUnsignedLong(in.getInt());
        int padding = Byte.toUnsignedInt(in.get());
        return padding + count * ELEMENT_BYTES[type];
    }

    /** Skips a value that has no parts, and so returns 0. */
    private static int skip(ByteBuffer in, long bytes) {
        in.position((int) Math.min(Integer.MAX_VALUE, in.position() + bytes));
        return 0;
    }
}
