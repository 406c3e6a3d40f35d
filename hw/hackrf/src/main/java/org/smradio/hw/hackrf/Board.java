package org.smradio.hw.hackrf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.LongBinaryOperator;
import java.util.function.LongToIntFunction;
import org.smradio.hw.common.CallGate;
import org.smradio.hw.common.NativeBlock;

/** One open board. Any thread may call it, and any call may hang: the library's requests have no time limit. */
final class Board {

    final String name;
    private final long device;
    private final CallGate gate = new CallGate();

    /** The last {@code hackrf_m0_state} that was read. For one thread at a time. */
    private final NativeBlock state = new NativeBlock(Hackrf.STATE_BYTES);

    @SuppressWarnings("UnnecessaryLambda") // Made once, so that polling allocates nothing.
    private final LongToIntFunction readState = handle -> Hackrf.getM0State(handle, state.address());

    private long movedBytes;

    Board(String name, long device) {
        this.name = name;
        this.device = device;
    }

    /** @param what completes the error message "… failed to" */
    void call(String what, LongToIntFunction request) throws IOException {
        int code = send(request);
        if (code != Hackrf.HACKRF_SUCCESS) {
            throw new IOException("%s failed to %s: %s.".formatted(name, what, Hackrf.errorName(code)));
        }
    }

    /** Makes a request and ignores failure, for clean-up: an unplugged board needs none. */
    @SuppressWarnings("ReturnValueIgnored")
    void tryCall(LongToIntFunction request) {
        if (gate.enter()) {
            try {
                request.applyAsInt(device);
            } finally {
                gate.leave();
            }
        }
    }

    /** Makes a request that takes the device and an output address, and returns the output. */
    ByteBuffer query(String what, int bytes, LongBinaryOperator request) throws IOException {
        NativeBlock answer = new NativeBlock(bytes);
        call(what, handle -> (int) request.applyAsLong(handle, answer.address()));
        return answer.bytes();
    }

    /** Reads the state of the M0 core, which moves the samples. On an unplugged board this is a silent no-op. */
    void poll() throws IOException {
        call("report its state", readState);
        // The count has 32 bits, which last 107 s at the highest rate.
        movedBytes += Integer.toUnsignedLong(state.bytes().getInt(Hackrf.STATE_M0_COUNT) - (int) movedBytes);
    }

    /** Whether the firmware has entered that mode. It does so only after the request has returned. */
    boolean isInMode(boolean streaming) {
        return state.bytes().getShort(Hackrf.STATE_REQUEST_FLAG) == 0
                && (state.bytes().getShort(Hackrf.STATE_REQUESTED_MODE) != 0) == streaming;
    }

    /** Restarts the sample count. Call it once the firmware has entered the streaming mode. */
    void restartCount() {
        movedBytes = Integer.toUnsignedLong(state.bytes().getInt(Hackrf.STATE_M0_COUNT));
    }

    /** Samples that have passed the ADC or DAC since the start. */
    long sampleCount() {
        return movedBytes / Hackrf.SAMPLE_BYTES;
    }

    /** Whether it has had an overrun or an underrun since its start, or has halted for another reason. */
    boolean lostSamples() {
        return state.bytes().getInt(Hackrf.STATE_ERROR) != 0 || state.bytes().getInt(Hackrf.STATE_NUM_SHORTFALLS) != 0;
    }

    /** The firmware's USB API version, such as 0x0106. */
    int usbApi() throws IOException {
        return Short.toUnsignedInt(query("report its firmware", Short.BYTES, Hackrf::usbApiVersionRead)
                .getShort(0));
    }

    boolean isPro() throws IOException {
        return query("report its model", 1, Hackrf::boardIdRead).get(0) == Hackrf.PRO_BOARD_ID;
    }

    void requireStreaming() throws IOException {
        if (send(Hackrf::isStreaming) != Hackrf.HACKRF_TRUE) {
            throw new IOException(name + " stopped streaming.");
        }
    }

    /** The library turns the board off before it waits for its transfers, which is the step that can hang. */
    void close() {
        if (gate.shut()) {
            gate.awaitEmpty();
            Hackrf.close(device);
            DeviceList.leave();
        }
    }

    private int send(LongToIntFunction request) throws IOException {
        if (!gate.enter()) {
            throw new IOException(name + " was closed.");
        }
        try {
            return request.applyAsInt(device);
        } finally {
            gate.leave();
        }
    }
}
