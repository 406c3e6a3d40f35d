package org.smradio.hw.uhd;

import org.smradio.hw.common.NativeBlock;

/** The memory for a C function's output parameters: one value, or the two parts of a time. For one thread. */
class OutParams {
    /** The offset of a time's fraction of a second. */
    static final int FRACTION = Long.BYTES;

    private static final long NANOS = 1_000_000_000;

    private final NativeBlock block = new NativeBlock(2 * Long.BYTES);

    long address() {
        return block.address();
    }

    long asLong() {
        return block.bytes().getLong(0);
    }

    int asInt() {
        return block.bytes().getInt(0);
    }

    double asDouble() {
        return block.bytes().getDouble(0);
    }

    boolean asBoolean() {
        return block.bytes().get(0) != 0;
    }

    /** The time in ns. */
    long asTime() {
        return asLong() * NANOS + Math.round(block.bytes().getDouble(FRACTION) * NANOS);
    }

    static long seconds(long time) {
        return Math.floorDiv(time, NANOS);
    }

    static double fraction(long time) {
        return (double) Math.floorMod(time, NANOS) / NANOS;
    }
}
