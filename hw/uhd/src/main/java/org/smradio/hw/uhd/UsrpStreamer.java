package org.smradio.hw.uhd;

import static org.smradio.hw.common.transceiver.Transceiver.COMMAND_LEAD_NANOS;
import static org.smradio.hw.common.transceiver.Transceiver.NO_TIME;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.smradio.hw.common.NativeBlock;
import org.smradio.hw.common.transceiver.Direction;
import org.smradio.hw.common.transceiver.ReceiveStream;
import org.smradio.hw.common.transceiver.TransmitStream;

/** An open streamer, with a view for each direction. It is always timed, and the end of a burst turns it off. */
final class UsrpStreamer {
    private static final double TIMEOUT_SECONDS = 0.1;

    private final UsrpControl control;
    private final Handle streamer;
    private final Handle.LastError lastError;
    private final OutParams results = new OutParams();

    /** Of the last read, or of the transmitter's last event. */
    private final Handle metadata;

    /** Adds the handles that it makes to {@code toFree}. */
    UsrpStreamer(UsrpControl control, Direction direction, List<Integer> channels, List<Handle> toFree)
            throws IOException {
        this.control = control;
        boolean tx = direction == Direction.TX;
        lastError = tx ? Uhd::txStreamerLastError : Uhd::rxStreamerLastError;
        streamer = tx
                ? new Handle(Uhd::txStreamerMake, Uhd::txStreamerFree)
                : new Handle(Uhd::rxStreamerMake, Uhd::rxStreamerFree);
        toFree.add(streamer);
        metadata = tx
                ? new Handle(Uhd::asyncMetadataMake, Uhd::asyncMetadataFree)
                : new Handle(Uhd::rxMetadataMake, Uhd::rxMetadataFree);
        toFree.add(metadata);
        ByteBuffer args = Structs.streamArgs(channels).bytes();
        check(
                tx
                        ? Uhd.usrpGetTxStream(control.handle(), args, streamer.value())
                        : Uhd.usrpGetRxStream(control.handle(), args, streamer.value()));
    }

    private void check(int code) throws IOException {
        streamer.check(code, lastError);
    }

    final class Receiver extends ReceiveStream {

        /** Reading the time empties the device's queue, and the lock keeps the switch's commands out until the start. */
        @Override
        protected void start() throws IOException {
            check(control.atomically(() -> issue(Structs.startAt(control.timeNow() + COMMAND_LEAD_NANOS))));
        }

        @Override
        protected void stop() throws IOException {
            check(control.atomically(() -> issue(Structs.stopNow())));
        }

        private int issue(NativeBlock command) {
            return Uhd.rxStreamerIssueStreamCmd(streamer.value(), command.bytes());
        }

        @Override
        protected int read(long buffers, int count) throws IOException {
            check(Uhd.rxStreamerRecv(
                    streamer.value(),
                    buffers,
                    count,
                    metadata.address(),
                    TIMEOUT_SECONDS,
                    (byte) 0,
                    results.address()));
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
            Handle.check(Uhd.rxMetadataTimeSpec(
                    metadata.value(), results.address(), results.address() + OutParams.FRACTION));
            time = timed ? results.asTime() : NO_TIME;
            return received;
        }
    }

    final class Transmitter extends TransmitStream {

        private final OutParams written = new OutParams();

        @Override
        protected long start() throws IOException {
            return control.timeNow();
        }

        /** Metadata has no setters, so each write makes its own, on the C heap. */
        @Override
        protected int write(long buffers, int count, long time, Place place) throws IOException {
            Handle.check(Uhd.txMetadataMake(
                    written.address(),
                    bool(true),
                    OutParams.seconds(time),
                    OutParams.fraction(time),
                    bool(place == Place.FIRST),
                    bool(place == Place.LAST)));
            int code = Uhd.txStreamerSend(
                    streamer.value(), buffers, count, written.address(), TIMEOUT_SECONDS, results.address());
            Uhd.txMetadataFree(written.address());
            check(code);
            return (int) results.asLong();
        }

        private static byte bool(boolean value) {
            return (byte) (value ? 1 : 0);
        }

        @Override
        protected Event poll() throws IOException {
            check(Uhd.txStreamerRecvAsyncMsg(streamer.value(), metadata.address(), 0, results.address()));
            if (!results.asBoolean()) {
                return Event.NONE;
            }
            Handle.check(Uhd.asyncMetadataHasTimeSpec(metadata.value(), results.address()));
            boolean timed = results.asBoolean();
            Handle.check(Uhd.asyncMetadataTimeSpec(
                    metadata.value(), results.address(), results.address() + OutParams.FRACTION));
            eventTime = timed ? results.asTime() : NO_TIME;
            Handle.check(Uhd.asyncMetadataEventCode(metadata.value(), results.address()));
            return switch (results.asInt()) {
                case Uhd.UHD_ASYNC_METADATA_EVENT_CODE_BURST_ACK -> Event.BURST_DONE;
                case Uhd.UHD_ASYNC_METADATA_EVENT_CODE_TIME_ERROR -> Event.LATE;
                case Uhd.UHD_ASYNC_METADATA_EVENT_CODE_USER_PAYLOAD -> Event.NONE;
                default -> Event.UNDERFLOW;
            };
        }

        @Override
        protected boolean acknowledges() {
            return true;
        }
    }
}
