package org.smradio.hw.soapy;

import org.smradio.hw.common.NativeBlock;
import org.smradio.hw.common.transceiver.Transceiver;

/** The flags, the time and the channel mask that a stream's calls take by address. */
final class StreamMetadata {
    static final long TIMEOUT_MICROS = 100_000;

    private static final int TIME = 8;
    private static final int MASK = 16;

    private final NativeBlock block = new NativeBlock(24);

    /** Sets the flags, and returns their address. */
    long withFlags(int flags) {
        block.bytes().putInt(0, flags);
        return block.address();
    }

    long timeAddress() {
        return block.address() + TIME;
    }

    long maskAddress() {
        return block.address() + MASK;
    }

    boolean has(int flag) {
        return (block.bytes().getInt(0) & flag) != 0;
    }

    long time() {
        return has(Soapy.SOAPY_SDR_HAS_TIME) ? block.bytes().getLong(TIME) : Transceiver.NO_TIME;
    }
}
