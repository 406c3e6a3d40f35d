package org.smradio.hw.uhd;

import static org.smradio.hw.common.transceiver.Transceiver.COMMAND_LEAD_NANOS;
import static org.smradio.hw.common.transceiver.Transceiver.NO_TIME;

import java.io.IOException;
import java.util.List;
import org.smradio.hw.common.NativeBlock;
import org.smradio.hw.common.transceiver.ReceiveStream;

/** A receive streamer. */
final class UsrpReceiver implements ReceiveStream {
    private static final double TIMEOUT_SECONDS = 0.1;

    private final UsrpControl control;
    private final Handle streamer;
    private final Handle metadata;
    private final OutParams results = new OutParams();
    private Fault fault = Fault.NONE;
    private long time = NO_TIME;

    UsrpReceiver(UsrpControl control, Handle streamer, Handle metadata, List<Integer> channels) throws IOException {
        this.control = control;
        this.streamer = streamer;
        this.metadata = metadata;
        check(Uhd.usrpGetRxStream(control.handle(), Structs.streamArgs(channels).bytes(), streamer.value()));
    }

    /** Reading the time empties the device's queue, and the lock keeps the switch's commands out until the start. */
    @Override
    public void start() throws IOException {
        check(control.atomically(() -> issue(Structs.startAt(control.timeNow() + COMMAND_LEAD_NANOS))));
    }

    @Override
    public void stop() throws IOException {
        check(control.atomically(() -> issue(Structs.stopNow())));
    }

    private int issue(NativeBlock command) {
        return Uhd.rxStreamerIssueStreamCmd(streamer.value(), command.bytes());
    }

    @Override
    public int read(long buffers, int count) throws IOException {
        check(Uhd.rxStreamerRecv(
                streamer.value(), buffers, count, metadata.slot(), TIMEOUT_SECONDS, (byte) 0, results.address()));
        int received = (int) results.asLong();
        Handle.check(Uhd.rxMetadataErrorCode(metadata.value(), results.address()));
        fault = switch (results.asInt()) {
            case Uhd.UHD_RX_METADATA_ERROR_CODE_NONE, Uhd.UHD_RX_METADATA_ERROR_CODE_TIMEOUT -> Fault.NONE;
            case Uhd.UHD_RX_METADATA_ERROR_CODE_LATE_COMMAND -> Fault.LATE;
            case Uhd.UHD_RX_METADATA_ERROR_CODE_BROKEN_CHAIN, Uhd.UHD_RX_METADATA_ERROR_CODE_ALIGNMENT ->
                Fault.MISALIGNED;
            default -> Fault.LOST;
        };
        Handle.check(Uhd.rxMetadataHasTimeSpec(metadata.value(), results.address()));
        boolean timed = results.asBoolean();
        Handle.check(Uhd.rxMetadataTimeSpec(metadata.value(), results.address(), results.fractionAddress()));
        time = timed ? results.asTime() : NO_TIME;
        return received;
    }

    @Override
    public Fault fault() {
        return fault;
    }

    @Override
    public long time() {
        return time;
    }

    private void check(int code) throws IOException {
        if (code != Uhd.UHD_ERROR_NONE) {
            throw Handle.error(code, (text, size) -> Uhd.rxStreamerLastError(streamer.value(), text, size));
        }
    }
}
