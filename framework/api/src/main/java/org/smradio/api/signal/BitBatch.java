package org.smradio.api.signal;

import static org.smradio.api.signal.Batches.LANES;

/** One word of bits in each lane: {@code [bit][lane]}, each 0 or 1. */
public final class BitBatch {
    private final byte[] bits;

    public BitBatch(int length) {
        bits = new byte[Batches.length(Byte.BYTES, length)];
    }

    /** The number of bits in each lane. */
    public int length() {
        return bits.length / LANES;
    }

    /** The bits themselves, not a copy. Bit i of a lane is at {@code i * LANES + lane}. */
    public byte[] bits() {
        return bits;
    }
}
