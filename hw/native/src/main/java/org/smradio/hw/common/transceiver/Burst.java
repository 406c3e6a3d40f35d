package org.smradio.hw.common.transceiver;

import static org.smradio.hw.common.transceiver.Transceiver.NO_TIME;

import java.io.IOException;
import org.smradio.hw.common.transceiver.TransmitStream.Event;
import org.smradio.hw.common.transceiver.TransmitStream.Place;

/**
 * A transmit stream from its first sample to its last. On a timed device every write carries its time, so that a sample
 * goes out in line with the other channels and the switch, or not at all.
 */
final class Burst {
    /** Longer than a receiver's lead time, so that one started at the same moment receives the first sample. */
    private static final long LEAD_NANOS = 250_000_000;

    private final TransmitStream stream;
    private final double rate;
    private final RadioStatus status;

    /** Null on an untimed device. */
    private final SampleClock clock;

    private long next;
    private long began;

    /** When the host's clock expects the last sample to have gone out. */
    private long dueAt;

    Burst(TransmitStream stream, double rate, TimedSwitch timedSwitch, RadioStatus status) throws IOException {
        this.stream = stream;
        this.rate = rate;
        this.status = status;
        long now = stream.start();
        clock = now == NO_TIME ? null : SampleClock.startingAt(now + LEAD_NANOS, rate);
        dueAt = System.nanoTime() + (clock == null ? 0 : LEAD_NANOS);
        if (clock != null) {
            timedSwitch.start(clock, now);
        }
    }

    /** Whether the device has taken a sample since the start or the last {@link #resume}. */
    boolean isOpen() {
        return next > began;
    }

    long dueAt() {
        return dueAt;
    }

    /** Returns how many the device took. */
    int write(long buffers, int count, boolean last) throws IOException {
        Place place = last ? Place.LAST : isOpen() ? Place.MIDDLE : Place.FIRST;
        int taken = stream.write(buffers, count, clock == null ? NO_TIME : clock.time(next), place);
        next += taken;
        long now = System.nanoTime();
        dueAt = (dueAt - now > 0 ? dueAt : now) + (long) (taken * 1e9 / rate);
        return taken;
    }

    /**
     * Drains the device's events, and counts an underflow or a late packet once for all channels. An untimed device
     * recovers by itself, so such an event is returned only if the burst must {@link #resume}.
     */
    Event pollEvents() throws IOException {
        Event fault = Event.NONE;
        boolean done = false;
        for (Event event = stream.poll(); event != Event.NONE; event = stream.poll()) {
            if (isStale()) {
                continue;
            }
            if (event == Event.BURST_DONE) {
                done = true;
            } else if (fault == Event.NONE) {
                fault = event;
                (event == Event.LATE ? status.counts().late() : status.counts().underflows()).incrementAndGet();
            }
        }
        if (fault != Event.NONE && clock != null) {
            return fault;
        }
        return done ? Event.BURST_DONE : Event.NONE;
    }

    private boolean isStale() {
        return clock != null && stream.eventTime() != NO_TIME && stream.eventTime() < clock.time(began);
    }

    /**
     * Picks a new time for the next sample, a whole number of periods after its old one.
     *
     * @param padding samples that were written only to end the broken burst
     */
    void resume(int period, int padding) throws IOException {
        long earliest = Math.max(next, clock.sample(stream.start() + LEAD_NANOS));
        next = earliest + Math.floorMod(next - padding - earliest, period);
        began = next;
        dueAt = System.nanoTime() + LEAD_NANOS;
    }
}
