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
    private final CallGate gate = new CallGate();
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
        enter();
        try {
            for (int from = 0; from < samples.length(); from += buffers.capacity()) {
                int count = Math.min(buffers.capacity(), samples.length() - from);
                status.counts().clipped().addAndGet(buffers.fill(samples, from, count));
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
            burst = new Burst(stream, rate, timedSwitch, status);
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
        enter();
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
        long deadline =
                burst.dueAt() + (stream.acknowledges() ? status.timeout().toNanos() : DRAIN_NANOS);
        while (burst.pollEvents() == Event.NONE) {
            if (gate.isShut()) {
                throw status.closed();
            }
            if (System.nanoTime() - deadline > 0) {
                if (stream.acknowledges()) {
                    status.counts().timeouts().incrementAndGet();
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

    private void enter() throws IOException {
        if (!gate.enter()) {
            throw status.closed();
        }
    }

    private IOException describe(IOException e) {
        return gate.isShut() ? status.closed() : status.failure("transmitting", e);
    }

    /** Ends a write under way, and admits no other. */
    void shut() {
        gate.shut();
    }

    /** After {@link #shut}. It does not wait for the samples that the device holds. */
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
}
