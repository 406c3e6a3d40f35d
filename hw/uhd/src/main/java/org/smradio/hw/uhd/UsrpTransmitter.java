package org.smradio.hw.uhd;

import static org.smradio.hw.common.transceiver.Transceiver.NO_TIME;

import java.io.IOException;
import java.util.List;
import org.smradio.hw.common.transceiver.TransmitStream;

/** A transmit streamer. It is always timed. */
final class UsrpTransmitter implements TransmitStream {
    private static final double TIMEOUT_SECONDS = 0.1;

    private final UsrpControl control;
    private final Handle streamer;
    private final Handle event;
    private final OutParams results = new OutParams();
    private final OutParams metadata = new OutParams();
    private long eventTime = NO_TIME;

    UsrpTransmitter(UsrpControl control, Handle streamer, Handle event, List<Integer> channels) throws IOException {
        this.control = control;
        this.streamer = streamer;
        this.event = event;
        check(Uhd.usrpGetTxStream(control.handle(), Structs.streamArgs(channels).bytes(), streamer.value()));
    }

    @Override
    public long start() throws IOException {
        return control.timeNow();
    }

    /** Metadata has no setters, so each write makes its own, on the C heap. */
    @Override
    public int write(long buffers, int count, long time, Place place) throws IOException {
        Handle.check(Uhd.txMetadataMake(
                metadata.address(),
                bool(true),
                OutParams.seconds(time),
                OutParams.fraction(time),
                bool(place == Place.FIRST),
                bool(place == Place.LAST)));
        int code = Uhd.txStreamerSend(
                streamer.value(), buffers, count, metadata.address(), TIMEOUT_SECONDS, results.address());
        Uhd.txMetadataFree(metadata.address());
        check(code);
        return (int) results.asLong();
    }

    private static byte bool(boolean value) {
        return (byte) (value ? 1 : 0);
    }

    @Override
    public Event poll() throws IOException {
        check(Uhd.txStreamerRecvAsyncMsg(streamer.value(), event.slot(), 0, results.address()));
        if (!results.asBoolean()) {
            return Event.NONE;
        }
        Handle.check(Uhd.asyncMetadataHasTimeSpec(event.value(), results.address()));
        boolean timed = results.asBoolean();
        Handle.check(Uhd.asyncMetadataTimeSpec(event.value(), results.address(), results.fractionAddress()));
        eventTime = timed ? results.asTime() : NO_TIME;
        Handle.check(Uhd.asyncMetadataEventCode(event.value(), results.address()));
        return switch (results.asInt()) {
            case Uhd.UHD_ASYNC_METADATA_EVENT_CODE_BURST_ACK -> Event.BURST_DONE;
            case Uhd.UHD_ASYNC_METADATA_EVENT_CODE_TIME_ERROR -> Event.LATE;
            case Uhd.UHD_ASYNC_METADATA_EVENT_CODE_USER_PAYLOAD -> Event.NONE;
            default -> Event.UNDERFLOW;
        };
    }

    @Override
    public long eventTime() {
        return eventTime;
    }

    @Override
    public boolean acknowledges() {
        return true;
    }

    /** The end of a burst has turned the transmitter off. */
    @Override
    public void stop() {}

    private void check(int code) throws IOException {
        if (code != Uhd.UHD_ERROR_NONE) {
            throw Handle.error(code, (text, size) -> Uhd.txStreamerLastError(streamer.value(), text, size));
        }
    }
}
