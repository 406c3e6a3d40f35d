package org.smradio.hw.common.transceiver;

import java.io.IOException;

/** A library's transmit stream, for one thread at a time. Writing and polling allocate nothing. */
public interface TransmitStream {
    /** What the device reports. */
    enum Event {
        NONE,
        BURST_DONE,
        /** It ran out of samples, or lost a packet. */
        UNDERFLOW,
        LATE
    }

    /** Where a write lies in its burst. */
    enum Place {
        FIRST,
        MIDDLE,
        LAST
    }

    /** Readies the transmitter. May be repeated. Returns the time now, or {@link Transceiver#NO_TIME} if untimed. */
    long start() throws IOException;

    /**
     * Waits a tenth of a second at most for each packet's room.
     *
     * @param buffers as in {@link ReceiveStream#read}
     * @param time of the first sample, or {@link Transceiver#NO_TIME}
     * @return how many it took, perhaps none
     */
    int write(long buffers, int count, long time, Place place) throws IOException;

    /** The next event, without waiting. */
    Event poll() throws IOException;

    /** The time stamp of the last event, or {@link Transceiver#NO_TIME}. */
    long eventTime();

    /** Whether every burst is sure to end in {@link Event#BURST_DONE}. */
    boolean acknowledges();

    /** Turns the transmitter off, if the end of a burst has not. */
    void stop() throws IOException;
}
