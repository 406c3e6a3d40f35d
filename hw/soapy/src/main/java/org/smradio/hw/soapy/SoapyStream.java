package org.smradio.hw.soapy;

import static org.smradio.hw.common.transceiver.Transceiver.COMMAND_LEAD_NANOS;
import static org.smradio.hw.common.transceiver.Transceiver.NO_TIME;

import java.io.IOException;
import org.smradio.hw.common.NativeBlock;
import org.smradio.hw.common.transceiver.ReceiveStream;
import org.smradio.hw.common.transceiver.TransmitStream;

/** An open stream, with a view for each direction. */
final class SoapyStream {
    private static final long TIMEOUT_MICROS = 100_000;

    // Offsets in the block that the calls take by address. It starts with the flags.
    private static final int TIME = 8;
    private static final int CHANNEL_MASK = 16;

    private final long device;
    private final long stream;
    private final boolean timed;
    private final NativeBlock block = new NativeBlock(24);

    SoapyStream(long device, long stream, boolean timed) {
        this.device = device;
        this.stream = stream;
        this.timed = timed;
    }

    /** Sets the flags, and returns their address. */
    private long withFlags(int flags) {
        block.bytes().putInt(0, flags);
        return block.address();
    }

    private boolean has(int flag) {
        return (block.bytes().getInt(0) & flag) != 0;
    }

    private long timeStamp() {
        return has(Soapy.SOAPY_SDR_HAS_TIME) ? block.bytes().getLong(TIME) : NO_TIME;
    }

    final class Receiver extends ReceiveStream {

        @Override
        protected void start() throws IOException {
            int code = Soapy.SOAPY_SDR_NOT_SUPPORTED;
            if (timed) {
                long start = SoapyCalls.checked(Soapy.getHardwareTime(device, "")) + COMMAND_LEAD_NANOS;
                code = Soapy.activateStream(device, stream, Soapy.SOAPY_SDR_HAS_TIME, start, 0);
            }
            SoapyCalls.check(
                    code == Soapy.SOAPY_SDR_NOT_SUPPORTED ? Soapy.activateStream(device, stream, 0, 0, 0) : code);
        }

        @Override
        protected int read(long buffers, int count) throws IOException {
            int result = Soapy.readStream(
                    device, stream, buffers, count, withFlags(0), block.address() + TIME, TIMEOUT_MICROS);
            fault = switch (Math.min(result, 0)) {
                case 0 -> has(Soapy.SOAPY_SDR_END_ABRUPT) ? Fault.LOST : Fault.NONE;
                case Soapy.SOAPY_SDR_TIMEOUT -> Fault.NONE;
                case Soapy.SOAPY_SDR_OVERFLOW, Soapy.SOAPY_SDR_CORRUPTION -> Fault.LOST;
                case Soapy.SOAPY_SDR_TIME_ERROR -> Fault.LATE;
                default -> throw SoapyCalls.error(result);
            };
            time = timeStamp();
            return Math.max(result, 0);
        }

        @Override
        protected void stop() throws IOException {
            SoapyCalls.check(Soapy.deactivateStream(device, stream, 0, 0));
        }
    }

    final class Transmitter extends TransmitStream {
        private boolean active;
        private boolean reports = true;

        /** An error that a write returned, kept for the next poll. */
        private Event refused = Event.NONE;

        @Override
        protected long start() throws IOException {
            if (!active) {
                SoapyCalls.check(Soapy.activateStream(device, stream, 0, 0, 0));
                active = true;
            }
            return timed ? SoapyCalls.checked(Soapy.getHardwareTime(device, "")) : NO_TIME;
        }

        @Override
        protected int write(long buffers, int count, long time, Place place) throws IOException {
            int flags = (timed ? Soapy.SOAPY_SDR_HAS_TIME : 0) | (place == Place.LAST ? Soapy.SOAPY_SDR_END_BURST : 0);
            int result = Soapy.writeStream(
                    device, stream, buffers, count, withFlags(flags), timed ? time : 0, TIMEOUT_MICROS);
            switch (Math.min(result, 0)) {
                case 0, Soapy.SOAPY_SDR_TIMEOUT -> {}
                case Soapy.SOAPY_SDR_UNDERFLOW -> refused = Event.UNDERFLOW;
                case Soapy.SOAPY_SDR_TIME_ERROR -> refused = Event.LATE;
                default -> throw SoapyCalls.error(result);
            }
            return Math.max(result, 0);
        }

        @Override
        protected Event poll() throws IOException {
            Event event = refused;
            refused = Event.NONE;
            eventTime = NO_TIME;
            return event == Event.NONE && reports ? readStatus() : event;
        }

        private Event readStatus() throws IOException {
            int code = Soapy.readStreamStatus(
                    device, stream, block.address() + CHANNEL_MASK, withFlags(0), block.address() + TIME, 0);
            SoapyCalls.checkThrown();
            eventTime = timeStamp();
            reports = code != Soapy.SOAPY_SDR_NOT_SUPPORTED;
            return switch (code) {
                case 0 -> has(Soapy.SOAPY_SDR_END_BURST) ? Event.BURST_DONE : Event.NONE;
                case Soapy.SOAPY_SDR_TIME_ERROR -> Event.LATE;
                case Soapy.SOAPY_SDR_UNDERFLOW, Soapy.SOAPY_SDR_CORRUPTION -> Event.UNDERFLOW;
                default -> Event.NONE;
            };
        }

        /** Only some modules acknowledge a burst, and none advertises it. */
        @Override
        protected boolean acknowledges() {
            return false;
        }

        @Override
        protected void stop() throws IOException {
            if (active) {
                active = false;
                SoapyCalls.check(Soapy.deactivateStream(device, stream, 0, 0));
            }
        }
    }
}
