package org.smradio.hw.common.transceiver;

import java.io.IOException;

/** A library's receive stream, for one thread at a time. Reading allocates nothing. */
public abstract class ReceiveStream {
    /** The error that followed the samples of a read. */
    public enum Fault {
        NONE,
        /** Samples were lost, and the stream goes on by itself. */
        LOST,
        /** The command to start missed its time, so nothing streams. */
        LATE,
        /** The channels no longer line up. */
        MISALIGNED
    }

    /** The error of the last read. */
    protected Fault fault = Fault.NONE;

    /** The time stamp of the last read's first sample. */
    protected long time = Transceiver.NO_TIME;

    /** Starts all channels on the same sample. */
    protected abstract void start() throws IOException;

    /**
     * Waits a tenth of a second at most for the first sample.
     *
     * @param buffers the address of an array with each channel's address; the samples are pairs of floats
     * @return how many came, perhaps none
     */
    protected abstract int read(long buffers, int count) throws IOException;

    protected abstract void stop() throws IOException;
}
