package org.smradio.hw.soapy;

import static org.smradio.hw.common.transceiver.TransceiverPlugin.CLOCK_SOURCE;
import static org.smradio.hw.common.transceiver.TransceiverPlugin.TIME_SOURCE;
import static org.smradio.hw.soapy.SoapyCalls.check;
import static org.smradio.hw.soapy.SoapyCalls.checked;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.smradio.api.BadInputException;
import org.smradio.api.Settings;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.stage.Receiver;
import org.smradio.hw.common.NativeBlock;
import org.smradio.hw.common.transceiver.DeviceSetup;
import org.smradio.hw.common.transceiver.Direction;
import org.smradio.hw.common.transceiver.ReceiveStream;
import org.smradio.hw.common.transceiver.RfChain;
import org.smradio.hw.common.transceiver.Transceiver;
import org.smradio.hw.common.transceiver.TransceiverPlugin;
import org.smradio.hw.common.transceiver.TransmitStream;

/** A device behind a SoapySDR module. Modules differ widely, so whatever is optional is asked for first. */
final class SoapyDevice implements Transceiver {
    private static final String REF_LOCKED = "ref_locked";

    private final long device;
    private final RadioContext context;
    private final Settings settings;
    private final List<Long> streams = new ArrayList<>();
    private boolean lime;

    SoapyDevice(RadioContext context, Settings settings) throws IOException {
        this.context = context;
        this.settings = settings;
        device = Soapy.makeStrArgs(context.address());
        if (device == 0) {
            throw SoapyCalls.error(Soapy.lastStatus());
        }
    }

    private static int code(Direction direction) {
        return direction == Direction.TX ? Soapy.SOAPY_SDR_TX : Soapy.SOAPY_SDR_RX;
    }

    @Override
    public void prepare() throws IOException {
        lime = model().startsWith("Lime");
        if (context.txChannels() > 0
                && context.rxChannels() > 0
                && checked(Soapy.getFullDuplex(device, Soapy.SOAPY_SDR_RX, 0)) == 0) {
            throw new BadInputException(
                    "The radio cannot send and receive at once.", "Name a second one with --rx-radio.");
        }
        Optional<String> clock = settings.find(CLOCK_SOURCE);
        if (clock.isPresent()) {
            chooseClock(clock.get());
        }
        Optional<String> time = settings.find(TIME_SOURCE);
        if (time.isPresent()) {
            List<String> offered = SoapyCalls.strings(length -> Soapy.listTimeSources(device, length));
            check(Soapy.setTimeSource(device, DeviceSetup.oneOf(offered, TIME_SOURCE, time.get())));
        }
    }

    private void chooseClock(String wanted) throws IOException {
        String source = DeviceSetup.oneOf(
                SoapyCalls.strings(length -> Soapy.listClockSources(device, length)), CLOCK_SOURCE, wanted);
        check(Soapy.setClockSource(device, source));
        if (SoapyCalls.strings(length -> Soapy.listSensors(device, length)).contains(REF_LOCKED)) {
            DeviceSetup.requireReference(
                    "The radio",
                    source,
                    TransceiverPlugin.timeout(settings),
                    () -> Boolean.parseBoolean(SoapyCalls.text(Soapy.readSensor(device, REF_LOCKED))));
        }
    }

    @Override
    public String model() throws IOException {
        return SoapyCalls.text(Soapy.getHardwareKey(device));
    }

    @Override
    public void alignTime() throws IOException {
        boolean outside = settings.find(TIME_SOURCE)
                .filter(source -> !source.strip().matches("(?i)internal|none"))
                .isPresent();
        if (outside && hasTime("PPS")) {
            check(Soapy.setHardwareTime(device, 0, "UNKNOWN_PPS"));
        }
    }

    private boolean hasTime(String which) throws IOException {
        return checked(Soapy.hasHardwareTime(device, which)) != 0;
    }

    @Override
    public int channels(Direction direction) throws IOException {
        return checked(Soapy.getNumChannels(device, code(direction))).intValue();
    }

    @Override
    public RfChain chain(Direction direction, int channel) {
        return new SoapyChain(device, code(direction), channel, lime && settings.get(SoapyPlugin.LO_OFFSET_HZ) != 0);
    }

    @Override
    public ReceiveStream receiveStream(List<Integer> channels) throws IOException {
        return stream(Soapy.SOAPY_SDR_RX, channels).new Receiver();
    }

    @Override
    public TransmitStream transmitStream(List<Integer> channels) throws IOException {
        return stream(Soapy.SOAPY_SDR_TX, channels).new Transmitter();
    }

    private SoapyStream stream(int direction, List<Integer> channels) throws IOException {
        NativeBlock list = new NativeBlock(channels.size() * Long.BYTES);
        channels.forEach(list.bytes().asLongBuffer()::put);
        long stream = checked(Soapy.setupStream(device, direction, "CF32", list.bytes(), channels.size(), 0));
        streams.add(stream);
        // A LimeSDR's time is that of the last received packet, so it stands still on a board that only transmits.
        // Its channels share each packet, and stay in line without it.
        boolean keepsTime = hasTime("") && !(lime && context.rxChannels() == 0);
        // One channel has nothing to line up with, and an untimed stream works with every module.
        // Both directions are timed or neither is, or the transmitter would start before the receiver.
        boolean several = context.txChannels() > 1 || context.rxChannels() > 1;
        return new SoapyStream(device, stream, several && settings.get(SoapyPlugin.TIMED_START) && keepsTime);
    }

    /** Some modules turn the transmitter off only when its stream is closed, so that one goes first. */
    @Override
    public void free() throws IOException {
        for (int i = streams.size() - 1; i >= 0; i--) {
            check(Soapy.closeStream(device, streams.get(i)));
        }
        if (hasTime("")) {
            Soapy.getHardwareTime(device, "");
            SoapyCalls.checkThrown();
        }
        check(Soapy.unmake(device));
    }
}
