package org.smradio.hw.soapy;

import static org.smradio.hw.common.transceiver.Transceiver.COMMAND_LEAD_NANOS;

import java.io.IOException;
import org.smradio.hw.common.transceiver.ReceiveStream;

/** A receive stream. */
final class SoapyReceiver implements ReceiveStream {
    private final long device;
    private final long stream;
    private final boolean timed;
    private final StreamMetadata status = new StreamMetadata();
    private Fault fault = Fault.NONE;

    SoapyReceiver(long device, long stream, boolean timed) {
        this.device = device;
        this.stream = stream;
        this.timed = timed;
    }

    @Override
    public void start() throws IOException {
        int code = Soapy.SOAPY_SDR_NOT_SUPPORTED;
        if (timed) {
            long time = SoapyCalls.checked(Soapy.getHardwareTime(device, "")) + COMMAND_LEAD_NANOS;
            code = Soapy.activateStream(device, stream, Soapy.SOAPY_SDR_HAS_TIME, time, 0);
        }
        SoapyCalls.check(code == Soapy.SOAPY_SDR_NOT_SUPPORTED ? Soapy.activateStream(device, stream, 0, 0, 0) : code);
    }

    @Override
    public int read(long buffers, int count) throws IOException {
        int result = Soapy.readStream(
                device,
                stream,
                buffers,
                count,
                status.withFlags(0),
                status.timeAddress(),
                StreamMetadata.TIMEOUT_MICROS);
        fault = switch (Math.min(result, 0)) {
            case 0 -> status.has(Soapy.SOAPY_SDR_END_ABRUPT) ? Fault.LOST : Fault.NONE;
            case Soapy.SOAPY_SDR_TIMEOUT -> Fault.NONE;
            case Soapy.SOAPY_SDR_OVERFLOW, Soapy.SOAPY_SDR_CORRUPTION -> Fault.LOST;
            case Soapy.SOAPY_SDR_TIME_ERROR -> Fault.LATE;
            default -> throw SoapyCalls.error(result);
        };
        return Math.max(result, 0);
    }

    @Override
    public Fault fault() {
        return fault;
    }

    @Override
    public long time() {
        return status.time();
    }

    @Override
    public void stop() throws IOException {
        SoapyCalls.check(Soapy.deactivateStream(device, stream, 0, 0));
    }
}
