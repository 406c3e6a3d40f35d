package org.smradio.hw.common.transceiver;

import static org.smradio.hw.common.transceiver.Transceiver.NO_TIME;

import java.io.IOException;
import org.smradio.api.radio.SampleSource;
import org.smradio.api.radio.Samples;
import org.smradio.hw.common.CallGate;

/** The receiving half. It measures each gap by the time stamps, and starts the stream again where the device will not. */
final class StreamSource implements SampleSource {
    private final ReceiveStream stream;
    private final double rate;
    private final RadioStatus status;
    private final ChannelBuffers buffers;
    private final RadioStatus.StallTimer stallTimer;
    final CallGate gate = new CallGate();
    private volatile boolean started;
    private long lastTime = NO_TIME;
    private int lastCount;

    /** The device has reported a loss since the last samples. */
    private boolean lost;

    StreamSource(ReceiveStream stream, int channels, double rate, RadioStatus status) {
        this.stream = stream;
        this.rate = rate;
        this.status = status;
        buffers = new ChannelBuffers(channels, rate);
        stallTimer = status.new StallTimer();
    }

    @Override
    public boolean realTime() {
        return true;
    }

    @Override
    public boolean read(Samples into) throws IOException {
        into.setLength(0);
        into.setGapBefore(0);
        if (!gate.enter()) {
            return false;
        }
        try {
            if (!started) {
                start();
            }
            receive(into);
            return true;
        } catch (IOException e) {
            throw status.failure("receiving", e);
        } finally {
            gate.leave();
        }
    }

    /** The transmitting half calls this too, so that its first samples are not missed. */
    synchronized void start() throws IOException {
        if (!started) {
            stream.start();
            started = true;
        }
    }

    private void receive(Samples into) throws IOException {
        int count = stream.read(buffers.from(0), Math.min(into.capacity(), buffers.capacity()));
        if (count > 0) {
            buffers.copyTo(into, count);
            into.setLength(count);
            into.setGapBefore(gapBefore(stream.time));
            lastTime = stream.time;
            lastCount = count;
            lost = false;
        }
        if (stream.fault != ReceiveStream.Fault.NONE) {
            recover(stream.fault);
        }
        stallTimer.note(count);
    }

    private long gapBefore(long time) {
        // With two channels, SoapyBladeRF gives every read the same time stamp.
        if (time == NO_TIME || lastTime == NO_TIME || time == lastTime) {
            return lost ? Samples.UNKNOWN_GAP : 0;
        }
        long gap = Math.round((time - lastTime) * rate / 1e9) - lastCount;
        if (gap != 0) {
            noteLoss(); // Some drivers show a loss only in their time stamps.
        }
        return gap < 0 ? Samples.UNKNOWN_GAP : gap;
    }

    private void recover(ReceiveStream.Fault fault) throws IOException {
        if (fault == ReceiveStream.Fault.LATE) {
            status.counts.late().incrementAndGet();
        } else {
            noteLoss();
        }
        if (fault != ReceiveStream.Fault.LOST) {
            stream.stop();
            stream.start();
        }
    }

    private void noteLoss() {
        if (!lost) {
            status.counts.overflows().incrementAndGet();
        }
        lost = true;
    }

    /** Call it once the gate is shut, and the transmitting half has stopped. */
    void stop() throws IOException {
        gate.awaitEmpty();
        if (started) {
            stream.stop();
        }
    }
}
