package org.smradio.hw.common.transceiver;

import java.io.IOException;

/** A library's receive stream, for one thread at a time. Reading allocates nothing. */
public interface ReceiveStream {
    /** The error that followed the samples of a read. */
    enum Fault {
        NONE,
        /** Samples were lost, and the stream goes on by itself. */
        LOST,
        /** The command to start missed its time, so nothing streams. */
        LATE,
        /** The channels no longer line up. */
        MISALIGNED
    }

    /** Starts all channels on the same sample. */
    void start() throws IOException;

    /**
     * Waits a tenth of a second at most for the first sample.
     *
     * @param buffers the address of an array with each channel's address; the samples are pairs of floats
     * @return how many came, perhaps none
     */
    int read(long buffers, int count) throws IOException;

    /** The error of the last read. */
    Fault fault();

    /** The time stamp of the last read's first sample, or {@link Transceiver#NO_TIME}. */
    long time();

    void stop() throws IOException;
}
