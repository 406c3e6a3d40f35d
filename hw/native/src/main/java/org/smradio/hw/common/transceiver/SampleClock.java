package org.smradio.hw.common.transceiver;

/**
 * Converts sample indices to a device's time without accumulating error. Every sample falls on a tick of the master
 * clock, since they are counted from a whole second.
 *
 * @param second a whole second, in ns
 * @param first samples from there to the stream's sample 0
 * @param rate the device's own, in Hz
 */
public record SampleClock(long second, long first, double rate) {
    private static final long NANOS = 1_000_000_000;

    /** Its sample 0 is the first at or after a time. */
    static SampleClock startingAt(long time, double rate) {
        long second = Math.floorDiv(time, NANOS) * NANOS;
        return new SampleClock(second, (long) Math.ceil((time - second) * rate / NANOS), rate);
    }

    public long time(long sample) {
        return second + Math.round((first + sample) * (double) NANOS / rate);
    }

    /** The first sample at or after a time. */
    long sample(long time) {
        return (long) Math.ceil((time - second) * rate / NANOS) - first;
    }
}
