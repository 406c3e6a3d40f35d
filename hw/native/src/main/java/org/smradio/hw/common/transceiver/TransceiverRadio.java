package org.smradio.hw.common.transceiver;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.smradio.api.Settings;
import org.smradio.api.radio.RadioContext;
import org.smradio.hw.common.CallGate;
import org.smradio.hw.common.DeviceRadio;
import org.smradio.hw.common.NativeExit;
import org.smradio.hw.common.StreamErrorCounts;
import org.smradio.hw.common.TimeLimit;

/** A {@link Transceiver}, set up for a link. */
public final class TransceiverRadio extends DeviceRadio<StreamSink, StreamSource> {
    /** Sets up a switch on an open device. */
    public interface SwitchFactory {
        TimedSwitch create(Transceiver device, StreamErrorCounts counts) throws IOException;
    }

    private final Transceiver device;
    private final RadioStatus status;
    private final List<FrontEnd> frontEnds = new ArrayList<>();
    private final CallGate gate = new CallGate();
    private volatile Settings actual;

    /** Sets the device up, and frees it if that fails. The name is the radio as the user typed it. */
    TransceiverRadio(Transceiver device, String name, RadioContext context, Settings settings) throws IOException {
        this.device = device;
        status = new RadioStatus(name, TransceiverPlugin.timeout(settings), counts);
        try {
            setUp(context, settings);
        } catch (IOException | RuntimeException e) {
            try {
                close();
            } catch (IOException alsoFailed) {
                e.addSuppressed(alsoFailed);
            }
            throw e;
        }
    }

    private void setUp(RadioContext context, Settings settings) throws IOException {
        device.prepare();
        // The receiver first, since the transmitter starts it.
        for (Direction direction : List.of(Direction.RX, Direction.TX)) {
            if (direction.streams(context) > 0) {
                frontEnds.add(new FrontEnd(device, direction, context, settings));
            }
        }
        for (FrontEnd frontEnd : frontEnds) {
            frontEnd.checkedRate();
            frontEnd.prepare(settings);
        }
        // A B2x0 chooses its master clock again for a stream, which upsets its time and resets its analogue filters.
        for (FrontEnd frontEnd : frontEnds) {
            openStream(frontEnd);
        }
        device.alignTime();
        for (FrontEnd frontEnd : frontEnds) {
            actual = frontEnd.tune(settings);
        }
        setGains(settings);
    }

    private void openStream(FrontEnd frontEnd) throws IOException {
        List<Integer> channels = frontEnd.channels;
        if (frontEnd.direction == Direction.RX) {
            ReceiveStream stream = device.receiveStream(channels);
            receiver = Optional.of(new StreamSource(stream, channels.size(), frontEnd.checkedRate(), status));
        } else {
            TimeLimit.Action listen = receiver.isPresent() ? receiver.get()::start : () -> {};
            TransmitStream stream = device.transmitStream(channels);
            transmitter = Optional.of(new StreamSink(stream, channels.size(), frontEnd.checkedRate(), status, listen));
        }
    }

    /** Checks both before it changes either. */
    private synchronized void setGains(Settings settings) throws IOException {
        double[] gains = new double[frontEnds.size()];
        for (int i = 0; i < gains.length; i++) {
            gains[i] = frontEnds.get(i).wantedGain(settings);
        }
        for (int i = 0; i < gains.length; i++) {
            FrontEnd frontEnd = frontEnds.get(i);
            actual = actual.with(frontEnd.direction.gain, frontEnd.setGain(gains[i]));
        }
    }

    /** Attaches a switch to the transmit stream. Call it before the first write. */
    public void attachSwitch(SwitchFactory factory) throws IOException {
        StreamSink sink = transmitter.orElseThrow(() -> new IllegalStateException(status.name + " does not transmit"));
        control("setting up its switch", () -> sink.attachSwitch(factory.create(device, counts)));
    }

    @Override
    public void changeGains(Settings settings) throws IOException {
        control("changing its gains", () -> setGains(settings));
    }

    private void control(String doing, TimeLimit.Action action) throws IOException {
        status.enter(gate);
        try {
            action.run();
        } catch (IOException e) {
            throw status.failure(doing, e);
        } finally {
            gate.leave();
        }
    }

    @Override
    public Settings actual() {
        return actual;
    }

    @Override
    protected void shutDown() throws IOException {
        gate.shut();
        transmitter.ifPresent(half -> half.gate.shut());
        receiver.ifPresent(half -> half.gate.shut());
        String hang = "The radio %s does not stop, and may still be transmitting. Switch it off and on again.";
        try {
            TimeLimit.run(status.timeout, hang.formatted(status.name), this::stopAndFree);
        } catch (TimeLimit.Exceeded e) {
            NativeExit.skipDestructors();
            counts.timeouts().incrementAndGet();
            throw e;
        }
    }

    /** Tries every step, the transmitter first. */
    private void stopAndFree() throws IOException {
        List<TimeLimit.Action> steps = new ArrayList<>();
        transmitter.ifPresent(half -> steps.add(half::stop));
        receiver.ifPresent(half -> steps.add(half::stop));
        steps.add(gate::awaitEmpty);
        steps.add(device::free);
        List<IOException> failures = new ArrayList<>();
        for (TimeLimit.Action step : steps) {
            try {
                step.run();
            } catch (IOException e) {
                failures.add(e);
            }
        }
        if (!failures.isEmpty()) {
            NativeExit.skipDestructors();
            if (!status.hasFailed()) {
                throw status.failure("closing", failures.get(0));
            }
        }
    }
}
