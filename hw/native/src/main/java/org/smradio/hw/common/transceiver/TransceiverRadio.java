package org.smradio.hw.common.transceiver;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.smradio.api.BadInputException;
import org.smradio.api.Settings;
import org.smradio.api.radio.Mishaps;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.SampleSource;
import org.smradio.hw.common.CallGate;
import org.smradio.hw.common.NativeExit;
import org.smradio.hw.common.OpenDevices;
import org.smradio.hw.common.Safety;
import org.smradio.hw.common.StreamErrorCounts;
import org.smradio.hw.common.TimeLimit;

/** A {@link Transceiver}, set up for a link. */
public final class TransceiverRadio implements Radio {
    /** Sets up a switch on an open device. */
    @FunctionalInterface
    public interface SwitchFactory {
        TimedSwitch create(Transceiver device, StreamErrorCounts counts) throws IOException;
    }

    private final Transceiver device;
    private final RadioStatus status;
    private final OpenDevices owner;
    private final List<FrontEnd> frontEnds = new ArrayList<>();
    private final CallGate gate = new CallGate();
    private final Object closing = new Object();
    private Optional<StreamSource> source = Optional.empty();
    private Optional<StreamSink> sink = Optional.empty();
    private volatile Settings actual;

    private TransceiverRadio(Transceiver device, RadioStatus status, OpenDevices owner) {
        this.device = device;
        this.status = status;
        this.owner = owner;
    }

    /**
     * Opens a device and sets it up. Nothing is sent yet.
     *
     * @param driver the plugin's name
     * @throws BadInputException if it is missing, or cannot do what is asked; nothing stays open then
     */
    public static TransceiverRadio open(
            String driver,
            RadioContext context,
            Settings settings,
            OpenDevices owner,
            TimeLimit.Call<Transceiver> opener) {
        Safety.require(driver, TransceiverParams.check(context, settings));
        String name = context.address().isEmpty() ? driver : driver + ":" + context.address();
        try {
            var radio = new TransceiverRadio(
                    opener.call(), new RadioStatus(name, TransceiverParams.timeout(settings)), owner);
            radio.setUpOrClose(context, settings);
            owner.add(radio, context.warnings());
            return radio;
        } catch (IOException e) {
            throw new BadInputException(
                    "The radio %s cannot be opened: %s".formatted(name, e.getMessage()),
                    "Check its address, cable and power, and that no other program has it. To list devices: smradio radios");
        }
    }

    private void setUpOrClose(RadioContext context, Settings settings) throws IOException {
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
                FrontEnd frontEnd = new FrontEnd(device, direction, context, settings);
                frontEnd.setRate();
                frontEnds.add(frontEnd);
            }
        }
        for (FrontEnd frontEnd : frontEnds) {
            frontEnd.checkedRate();
        }
        device.alignTime();
        for (FrontEnd frontEnd : frontEnds) {
            actual = frontEnd.tune(settings);
        }
        setGains(settings);
        for (FrontEnd frontEnd : frontEnds) {
            openStream(frontEnd);
        }
    }

    private void openStream(FrontEnd frontEnd) throws IOException {
        List<Integer> channels = frontEnd.channels();
        double rate = frontEnd.checkedRate();
        if (frontEnd.direction() == Direction.RX) {
            source = Optional.of(new StreamSource(device.receiveStream(channels), channels.size(), rate, status));
        } else {
            TimeLimit.Action listen = source.isPresent() ? source.get()::start : () -> {};
            sink = Optional.of(new StreamSink(device.transmitStream(channels), channels.size(), rate, status, listen));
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
            actual = actual.with(frontEnd.direction().gain(), frontEnd.setGain(gains[i]));
        }
    }

    /** Attaches a switch to the transmit stream. Call it before the first write. */
    public void attachSwitch(SwitchFactory factory) throws IOException {
        StreamSink transmitter =
                sink.orElseThrow(() -> new IllegalStateException(status.name() + " does not transmit"));
        control("setting up its switch", () -> transmitter.attachSwitch(factory.create(device, status.counts())));
    }

    @Override
    public void changeGains(Settings settings) throws IOException {
        control("changing its gains", () -> setGains(settings));
    }

    private void control(String doing, TimeLimit.Action action) throws IOException {
        if (!gate.enter()) {
            throw status.closed();
        }
        try {
            action.run();
        } catch (IOException e) {
            throw status.failure(doing, e);
        } finally {
            gate.leave();
        }
    }

    @Override
    public Optional<SampleSink> sink() {
        return sink.map(SampleSink.class::cast);
    }

    @Override
    public Optional<SampleSource> source() {
        return source.map(SampleSource.class::cast);
    }

    @Override
    public Settings actual() {
        return actual;
    }

    @Override
    public Mishaps mishaps() {
        return status.counts().snapshot();
    }

    @Override
    public void close() throws IOException {
        // A second caller, such as the JVM's exit, waits for the first.
        synchronized (closing) {
            if (!gate.shut()) {
                return;
            }
            sink.ifPresent(StreamSink::shut);
            source.ifPresent(StreamSource::shut);
            try {
                TimeLimit.run(status.timeout(), hangMessage(), this::stopAndFree);
            } catch (TimeLimit.Exceeded e) {
                NativeExit.skipDestructors();
                status.counts().timeouts().incrementAndGet();
                throw e;
            } finally {
                owner.remove(this);
            }
        }
    }

    private String hangMessage() {
        return "The radio %s does not stop, and may still be transmitting. Switch it off and on again."
                .formatted(status.name());
    }

    /** Tries every step, the transmitter first. */
    private void stopAndFree() throws IOException {
        List<TimeLimit.Action> steps = new ArrayList<>();
        sink.ifPresent(half -> steps.add(half::stop));
        source.ifPresent(half -> steps.add(half::stop));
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
