package org.smradio.hw.common.transceiver;

import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.Samples;
import org.smradio.hw.common.CallGate;
import org.smradio.hw.common.TimeLimit;
import org.smradio.hw.common.transceiver.TransmitStream.Event;

/** The transmitting half. After an underflow or a late packet it ends the burst, and goes on in a new one. */
final class StreamSink implements SampleSink {
    /** Zeros that end a burst, and push its last samples through the device's filters. */
    private static final int TAIL = 128;

    /** For the buffers of a device that does not say when it is done. */
    private static final long DRAIN_NANOS = 500_000_000;

    private static final long POLL_NANOS = 2_000_000;
    private static final int TRIES_TO_END_AT_CLOSE = 4;

    private final TransmitStream stream;
    private final double rate;
    private final Health health;
    private final TimeLimit.Action beforeFirstSample;
    private final ChannelBuffers buffers;
    private final ChannelBuffers zeros;
    private final int tail;
    private final Silence silence;
    private final CallGate gate = new CallGate();
    private volatile Follower follower = Follower.NONE;

    /** Null while the transmitter is off. */
    private Burst burst;

    StreamSink(TransmitStream stream, int channels, double rate, Health health, TimeLimit.Action beforeFirstSample) {
        this.stream = stream;
        this.rate = rate;
        this.health = health;
        this.beforeFirstSample = beforeFirstSample;
        buffers = new ChannelBuffers(channels, rate);
        zeros = new ChannelBuffers(channels, rate);
        tail = Math.min(TAIL, zeros.capacity());
        silence = new Silence(health);
    }

    void lead(Follower newFollower) {
        follower = newFollower;
    }

    @Override
    public void write(Samples samples) throws IOException {
        enter();
        try {
            for (int from = 0; from < samples.length(); from += buffers.capacity()) {
                int count = Math.min(buffers.capacity(), samples.length() - from);
                health.counts().clipped().addAndGet(buffers.fill(samples, from, count));
                send(count);
            }
        } catch (IOException e) {
            throw explained(e);
        } finally {
            gate.leave();
        }
    }

    private void send(int count) throws IOException {
        if (burst == null) {
            beforeFirstSample.run();
            burst = new Burst(stream, rate, follower, health);
        }
        int sent = 0;
        while (sent < count) {
            follower.check();
            Event news = burst.news();
            if (news == Event.UNDERFLOW || news == Event.LATE) {
                burst.resume(follower.period(), endBurst());
            }
            sent += noted(burst.write(buffers.from(sent), count - sent, false));
        }
    }

    private int noted(int taken) throws IOException {
        if (gate.isShut()) {
            throw health.closed();
        }
        silence.note(taken);
        return taken;
    }

    /** Returns the number of zeros that it took. */
    private int endBurst() throws IOException {
        int sent = 0;
        while (sent < tail && burst.isOpen()) {
            int taken = noted(burst.write(zeros.from(sent), tail - sent, true));
            sent += taken;
            if (taken == 0 && burst.news() == Event.LATE) {
                break; // Some drivers refuse what is late, and the device has stopped anyway.
            }
        }
        return sent;
    }

    @Override
    public void finish() throws IOException {
        enter();
        try {
            if (burst != null) {
                // After a mishap the device holds nothing more that it will send.
                boolean intact = burst.news() == Event.NONE;
                if (endBurst() == tail && intact) {
                    awaitLastSample();
                }
                turnOff();
            }
        } catch (IOException e) {
            throw explained(e);
        } finally {
            gate.leave();
        }
    }

    private void awaitLastSample() throws IOException {
        long deadline =
                burst.dueAt() + (stream.acknowledges() ? health.timeout().toNanos() : DRAIN_NANOS);
        while (burst.news() == Event.NONE) {
            if (gate.isShut()) {
                throw health.closed();
            }
            if (System.nanoTime() - deadline > 0) {
                if (stream.acknowledges()) {
                    health.counts().timeouts().incrementAndGet();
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
            follower.stop();
        }
    }

    private void enter() throws IOException {
        if (!gate.enter()) {
            throw health.closed();
        }
    }

    private IOException explained(IOException e) {
        return gate.isShut() ? health.closed() : health.failure("transmitting", e);
    }

    /** Ends a write under way, and admits no other. */
    void shut() {
        gate.shut();
    }

    /** After {@link #shut}. It does not wait for the samples that the device holds. */
    void stop() throws IOException {
        gate.awaitEmpty();
        try {
            for (int i = 0; i < TRIES_TO_END_AT_CLOSE && burst != null && burst.isOpen(); i++) {
                if (burst.write(zeros.from(0), 1, true) > 0) {
                    break;
                }
            }
        } finally {
            turnOff();
        }
    }
}
