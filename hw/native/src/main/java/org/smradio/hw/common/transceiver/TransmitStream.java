package org.smradio.hw.common.transceiver;

import java.io.IOException;

/** A library's transmit stream, for one thread at a time. Writing and polling allocate nothing. */
public abstract class TransmitStream {
    /** What the device reports. */
    public enum Event {
        NONE,
        BURST_DONE,
        /** It ran out of samples, or lost a packet. */
        UNDERFLOW,
        LATE
    }

    /** Where a write lies in its burst. */
    public enum Place {
        FIRST,
        MIDDLE,
        LAST
    }

    /** The time stamp of the last event. */
    protected long eventTime = Transceiver.NO_TIME;

    /** Readies the transmitter. May be repeated. Returns the time now, or {@link Transceiver#NO_TIME} if untimed. */
    protected abstract long start() throws IOException;

    /**
     * Waits a tenth of a second at most for each packet's room.
     *
     * @param buffers as in {@link ReceiveStream#read}
     * @param time of the first sample, or {@link Transceiver#NO_TIME}
     * @return how many it took, perhaps none
     */
    protected abstract int write(long buffers, int count, long time, Place place) throws IOException;

    /** The next event, without waiting. */
    protected abstract Event poll() throws IOException;

    /** Whether every burst is sure to end in {@link Event#BURST_DONE}. */
    protected abstract boolean acknowledges();

    /** Turns the transmitter off, if the end of a burst has not. */
    protected void stop() throws IOException {}
}
