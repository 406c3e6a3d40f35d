package org.smradio.hw.soapy;

import static org.smradio.hw.common.transceiver.Transceiver.NO_TIME;

import java.io.IOException;
import org.smradio.hw.common.transceiver.TransmitStream;

/** A transmit stream. */
final class SoapyTransmitter implements TransmitStream {
    private final long device;
    private final long stream;
    private final boolean timed;
    private final StreamMetadata status = new StreamMetadata();
    private boolean active;
    private boolean reports = true;
    private long eventTime = NO_TIME;

    /** An error that a write returned, kept for the next poll. */
    private Event refused = Event.NONE;

    SoapyTransmitter(long device, long stream, boolean timed) {
        this.device = device;
        this.stream = stream;
        this.timed = timed;
    }

    @Override
    public long start() throws IOException {
        if (!active) {
            SoapyCalls.check(Soapy.activateStream(device, stream, 0, 0, 0));
            active = true;
        }
        return timed ? SoapyCalls.checked(Soapy.getHardwareTime(device, "")) : NO_TIME;
    }

    @Override
    public int write(long buffers, int count, long time, Place place) throws IOException {
        int flags = (timed ? Soapy.SOAPY_SDR_HAS_TIME : 0) | (place == Place.LAST ? Soapy.SOAPY_SDR_END_BURST : 0);
        int result = Soapy.writeStream(
                device,
                stream,
                buffers,
                count,
                status.withFlags(flags),
                timed ? time : 0,
                StreamMetadata.TIMEOUT_MICROS);
        switch (Math.min(result, 0)) {
            case 0, Soapy.SOAPY_SDR_TIMEOUT -> {}
            case Soapy.SOAPY_SDR_UNDERFLOW -> refused = Event.UNDERFLOW;
            case Soapy.SOAPY_SDR_TIME_ERROR -> refused = Event.LATE;
            default -> throw SoapyCalls.error(result);
        }
        return Math.max(result, 0);
    }

    @Override
    public Event poll() throws IOException {
        Event event = refused;
        refused = Event.NONE;
        eventTime = NO_TIME;
        return event == Event.NONE && reports ? readStatus() : event;
    }

    private Event readStatus() throws IOException {
        int code = Soapy.readStreamStatus(
                device, stream, status.maskAddress(), status.withFlags(0), status.timeAddress(), 0);
        SoapyCalls.checkThrown();
        eventTime = status.time();
        reports = code != Soapy.SOAPY_SDR_NOT_SUPPORTED;
        return switch (code) {
            case 0 -> status.has(Soapy.SOAPY_SDR_END_BURST) ? Event.BURST_DONE : Event.NONE;
            case Soapy.SOAPY_SDR_TIME_ERROR -> Event.LATE;
            case Soapy.SOAPY_SDR_UNDERFLOW, Soapy.SOAPY_SDR_CORRUPTION -> Event.UNDERFLOW;
            default -> Event.NONE;
        };
    }

    @Override
    public long eventTime() {
        return eventTime;
    }

    /** Only some modules acknowledge a burst, and none advertises it. */
    @Override
    public boolean acknowledges() {
        return false;
    }

    @Override
    public void stop() throws IOException {
        if (active) {
            active = false;
            SoapyCalls.check(Soapy.deactivateStream(device, stream, 0, 0));
        }
    }
}
