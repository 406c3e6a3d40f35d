package org.smradio.hw.common.transceiver;

import static org.smradio.hw.common.transceiver.Transceiver.NO_TIME;

import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.Samples;
import org.smradio.hw.common.CallGate;
import org.smradio.hw.common.TimeLimit;
import org.smradio.hw.common.transceiver.TransmitStream.Event;
import org.smradio.hw.common.transceiver.TransmitStream.Place;

/** The transmitting half. After an underflow or a late packet it ends the burst, and goes on in a new one. */
final class StreamSink implements SampleSink {
    /** Zeros that end a burst, and push its last samples through the device's filters. */
    private static final int TAIL = 128;

    /** The wait for the buffers to drain, on a device that does not acknowledge a burst. */
    private static final long DRAIN_NANOS = 500_000_000;

    private static final long POLL_NANOS = 2_000_000;
    private static final int END_OF_BURST_TRIES = 4;

    private final TransmitStream stream;
    private final double rate;
    private final RadioStatus status;
    private final TimeLimit.Action beforeFirstSample;
    private final ChannelBuffers buffers;
    private final ChannelBuffers zeros;
    private final int tail;
    private final RadioStatus.StallTimer stallTimer;

    /** Shutting it ends a write under way. */
    final CallGate gate = new CallGate();

    private volatile TimedSwitch timedSwitch = TimedSwitch.NONE;

    /** Null while the transmitter is off. */
    private Burst burst;

    StreamSink(
            TransmitStream stream, int channels, double rate, RadioStatus status, TimeLimit.Action beforeFirstSample) {
        this.stream = stream;
        this.rate = rate;
        this.status = status;
        this.beforeFirstSample = beforeFirstSample;
        buffers = new ChannelBuffers(channels, rate);
        zeros = new ChannelBuffers(channels, rate);
        tail = Math.min(TAIL, zeros.capacity());
        stallTimer = status.new StallTimer();
    }

    void attachSwitch(TimedSwitch newSwitch) {
        timedSwitch = newSwitch;
    }

    @Override
    public void write(Samples samples) throws IOException {
        status.enter(gate);
        try {
            for (int from = 0; from < samples.length(); from += buffers.capacity()) {
                int count = Math.min(buffers.capacity(), samples.length() - from);
                status.counts.clipped().addAndGet(buffers.fill(samples, from, count));
                send(count);
            }
        } catch (IOException e) {
            throw describe(e);
        } finally {
            gate.leave();
        }
    }

    private void send(int count) throws IOException {
        if (burst == null) {
            beforeFirstSample.run();
            burst = new Burst();
        }
        int sent = 0;
        while (sent < count) {
            timedSwitch.check();
            Event event = burst.pollEvents();
            if (event == Event.UNDERFLOW || event == Event.LATE) {
                burst.resume(timedSwitch.period(), endBurst());
            }
            sent += checkProgress(burst.write(buffers.from(sent), count - sent, false));
        }
    }

    private int checkProgress(int taken) throws IOException {
        if (gate.isShut()) {
            throw status.closed();
        }
        stallTimer.note(taken);
        return taken;
    }

    /** Returns the number of zeros that it took. */
    private int endBurst() throws IOException {
        int sent = 0;
        while (sent < tail && burst.isOpen()) {
            int taken = checkProgress(burst.write(zeros.from(sent), tail - sent, true));
            sent += taken;
            if (taken == 0 && burst.pollEvents() == Event.LATE) {
                break; // Some drivers refuse what is late, and the device has stopped anyway.
            }
        }
        return sent;
    }

    @Override
    public void finish() throws IOException {
        status.enter(gate);
        try {
            if (burst != null) {
                // After an underflow or a late packet the device holds nothing more that it will send.
                boolean intact = burst.pollEvents() == Event.NONE;
                if (endBurst() == tail && intact) {
                    awaitLastSample();
                }
                turnOff();
            }
        } catch (IOException e) {
            throw describe(e);
        } finally {
            gate.leave();
        }
    }

    private void awaitLastSample() throws IOException {
        long deadline = burst.dueAt + (stream.acknowledges() ? status.timeout.toNanos() : DRAIN_NANOS);
        while (burst.pollEvents() == Event.NONE) {
            if (gate.isShut()) {
                throw status.closed();
            }
            if (System.nanoTime() - deadline > 0) {
                if (stream.acknowledges()) {
                    status.counts.timeouts().incrementAndGet();
                    throw new IOException("it never confirmed the last sample.");
                }
                return;
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
    }

    private void turnOff() throws IOException {
        burst = null;
        try {
            stream.stop();
        } finally {
            timedSwitch.stop();
        }
    }

    private IOException describe(IOException e) {
        return gate.isShut() ? status.closed() : status.failure("transmitting", e);
    }

    /** Call it once the gate is shut. It does not wait for the samples that the device holds. */
    void stop() throws IOException {
        gate.awaitEmpty();
        try {
            for (int i = 0; i < END_OF_BURST_TRIES && burst != null && burst.isOpen(); i++) {
                if (burst.write(zeros.from(0), 1, true) > 0) {
                    break;
                }
            }
        } finally {
            turnOff();
        }
    }

    /**
     * A transmit stream from its first sample to its last. On a timed device every write carries its time, so that a sample
     * goes out in line with the other channels and the switch, or not at all.
     */
    private final class Burst {
        /** Longer than a receiver's lead time, so that one started at the same moment receives the first sample. */
        private static final long LEAD_NANOS = 250_000_000;

        /** Null on an untimed device. */
        private final SampleClock clock;

        private long next;
        private long began;

        /** When the host's clock expects the last sample to have gone out. */
        private long dueAt;

        Burst() throws IOException {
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
                    (event == Event.LATE ? status.counts.late() : status.counts.underflows()).incrementAndGet();
                }
            }
            if (fault != Event.NONE && clock != null) {
                return fault;
            }
            return done ? Event.BURST_DONE : Event.NONE;
        }

        private boolean isStale() {
            return clock != null && stream.eventTime != NO_TIME && stream.eventTime < clock.time(began);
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
}
