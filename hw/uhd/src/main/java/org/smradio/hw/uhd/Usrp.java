package org.smradio.hw.uhd;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.smradio.api.Settings;
import org.smradio.api.stage.Receiver;
import org.smradio.hw.common.NativeBlock;
import org.smradio.hw.common.transceiver.DeviceSetup;
import org.smradio.hw.common.transceiver.Direction;
import org.smradio.hw.common.transceiver.ReceiveStream;
import org.smradio.hw.common.transceiver.Transceiver;
import org.smradio.hw.common.transceiver.TransceiverPlugin;
import org.smradio.hw.common.transceiver.TransmitStream;

/** One or more boards, as one device. */
final class Usrp implements Transceiver {
    private static final long ALL_BOARDS = -1;

    final UsrpControl control;
    private final Settings settings;

    /** The streamers and their metadata. */
    private final List<Handle> handles = new ArrayList<>();

    private Clocks clocks;

    Usrp(String address, Settings settings) throws IOException {
        this.settings = settings;
        control = new UsrpControl(address);
    }

    int boards() {
        return clocks.boards;
    }

    @Override
    public void prepare() throws IOException {
        clocks = new Clocks(control, settings);

        chooseFrontEnds(settings.find(UhdPlugin.TX_SUBDEV), true);
        chooseFrontEnds(settings.find(UhdPlugin.RX_SUBDEV), false);
    }

    private void chooseFrontEnds(Optional<String> markup, boolean tx) throws IOException {
        if (markup.isPresent()) {
            try (Handle spec = new Handle(slot -> Uhd.subdevSpecMake(slot, markup.get()), Uhd::subdevSpecFree)) {
                control.call(usrp -> tx
                        ? Uhd.usrpSetTxSubdevSpec(usrp, spec.value(), ALL_BOARDS)
                        : Uhd.usrpSetRxSubdevSpec(usrp, spec.value(), ALL_BOARDS));
            }
        }
    }

    @Override
    public String model() throws IOException {
        NativeBlock name = new NativeBlock(256);
        control.call(usrp -> Uhd.usrpGetMboardName(usrp, 0, name.address(), name.size()));
        return name.text();
    }

    @Override
    public void alignTime() throws IOException {
        clocks.alignTime();
    }

    @Override
    public int channels(Direction direction) throws IOException {
        return (int) control.query(direction == Direction.TX ? Uhd::usrpGetTxNumChannels : Uhd::usrpGetRxNumChannels)
                .asLong();
    }

    @Override
    public UsrpChain chain(Direction direction, int channel) {
        return new UsrpChain(control, direction == Direction.TX, channel);
    }

    /**
     * Tunes the oscillators again, all at one time. The digital mixers stay out of that: on an X3x0 their timed commands
     * wait for samples, and block all that follows.
     */
    @Override
    public void alignPhases(Direction direction, List<Integer> channels, double carrierHz, double loOffsetHz)
            throws IOException {
        if (channels.size() == 1) {
            return;
        }
        long time = control.timeNow() + COMMAND_LEAD_NANOS;
        control.call(
                usrp -> Uhd.usrpSetCommandTime(usrp, OutParams.seconds(time), OutParams.fraction(time), ALL_BOARDS));
        try {
            for (int channel : channels) {
                chain(direction, channel).tune(carrierHz, loOffsetHz, Uhd.UHD_TUNE_REQUEST_POLICY_NONE);
            }
        } finally {
            control.call(usrp -> Uhd.usrpClearCommandTime(usrp, ALL_BOARDS));
        }
        if (!DeviceSetup.await(TransceiverPlugin.timeout(settings), () -> control.timeNow() >= time)) {
            throw new IOException("its clock does not advance.");
        }
    }

    @Override
    public ReceiveStream receiveStream(List<Integer> channels) throws IOException {
        return new UsrpStreamer(control, Direction.RX, channels, handles).new Receiver();
    }

    @Override
    public TransmitStream transmitStream(List<Integer> channels) throws IOException {
        return new UsrpStreamer(control, Direction.TX, channels, handles).new Transmitter();
    }

    @Override
    public void free() throws IOException {
        control.timeNow(); // Throws if the device is gone.
        handles.forEach(Handle::close);
        control.free();
    }
}
