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
    /** Longer than a receiver's lead, so that one started at the same moment hears the first sample. */
    private static final long LEAD_NANOS = 250_000_000;

    private final TransmitStream stream;
    private final double rate;
    private final Health health;

    /** Null on an untimed device. */
    private final SampleClock clock;

    private long next;
    private long began;

    /** When the host's clock expects the last sample to have gone out. */
    private long dueAt;

    Burst(TransmitStream stream, double rate, Follower follower, Health health) throws IOException {
        this.stream = stream;
        this.rate = rate;
        this.health = health;
        long now = stream.start();
        clock = now == NO_TIME ? null : SampleClock.startingAt(now + LEAD_NANOS, rate);
        dueAt = System.nanoTime() + (clock == null ? 0 : LEAD_NANOS);
        if (clock != null) {
            follower.start(clock, now);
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
     * Takes all that the device has reported, and counts a mishap. The channels each report the same one, and an
     * untimed device recovers by itself, so this returns a mishap once, and only if the burst must {@link #resume}.
     */
    Event news() throws IOException {
        Event mishap = Event.NONE;
        boolean done = false;
        for (Event event = stream.poll(); event != Event.NONE; event = stream.poll()) {
            if (isStale()) {
                continue;
            }
            if (event == Event.BURST_DONE) {
                done = true;
            } else if (mishap == Event.NONE) {
                mishap = event;
                (event == Event.LATE ? health.counts().late() : health.counts().underflows()).incrementAndGet();
            }
        }
        if (mishap != Event.NONE && clock != null) {
            return mishap;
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
