package org.smradio.hw.hackrf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.LongBinaryOperator;
import java.util.function.LongToIntFunction;
import org.smradio.hw.common.CallGate;
import org.smradio.hw.common.NativeBlock;

/** One open board. Any thread may call it, and any call may hang: the library's requests have no time limit. */
final class Board {
    private static final LongBinaryOperator READ_STATE = Hackrf::getM0State;

    private final String name;
    private final long device;
    private final CallGate gate = new CallGate();

    /** For one thread at a time. */
    private final NativeBlock state = new NativeBlock(Hackrf.STATE_BYTES);

    private long movedBytes;

    Board(String name, long device) {
        this.name = name;
        this.device = device;
    }

    String name() {
        return name;
    }

    /** @param what follows "failed to" */
    void call(String what, LongToIntFunction request) throws IOException {
        enter();
        try {
            check(what, request.applyAsInt(device));
        } finally {
            gate.leave();
        }
    }

    /** For tidying up, where a board that is gone needs none. */
    @SuppressWarnings("ReturnValueIgnored")
    void attempt(LongToIntFunction request) {
        if (gate.enter()) {
            try {
                request.applyAsInt(device);
            } finally {
                gate.leave();
            }
        }
    }

    /** A request that is given the device and the address of its answer. */
    ByteBuffer ask(String what, int bytes, LongBinaryOperator request) throws IOException {
        NativeBlock answer = new NativeBlock(bytes);
        ask(what, answer, request);
        return answer.bytes();
    }

    /** Reads the state of the core that moves the samples. An unplugged board leaves it as it was, and no error. */
    void poll() throws IOException {
        ask("report its state", state, READ_STATE);
        // The count has 32 bits, which last 107 s at the highest rate.
        movedBytes += Integer.toUnsignedLong(state.bytes().getInt(Hackrf.STATE_M0_COUNT) - (int) movedBytes);
    }

    /** The firmware takes up a start or a stop only after the request has returned. */
    boolean hasTakenUp(boolean streaming) {
        return state.bytes().getShort(Hackrf.STATE_REQUEST_FLAG) == 0
                && (state.bytes().getShort(Hackrf.STATE_REQUESTED_MODE) != 0) == streaming;
    }

    /** Once a start has been taken up. */
    void countAnew() {
        movedBytes = Integer.toUnsignedLong(state.bytes().getInt(Hackrf.STATE_M0_COUNT));
    }

    /** Samples that have passed the converter since the start. */
    long moved() {
        return movedBytes / Hackrf.SAMPLE_BYTES;
    }

    /** Whether it has stopped at an overrun or an underrun. */
    boolean halted() {
        return state.bytes().getInt(Hackrf.STATE_ERROR) != 0;
    }

    void requireStreaming() throws IOException {
        enter();
        try {
            if (Hackrf.isStreaming(device) != Hackrf.HACKRF_TRUE) {
                throw new IOException(name + " stopped streaming.");
            }
        } finally {
            gate.leave();
        }
    }

    /** The library turns the board off before it waits for its transfers, which is the step that can hang. */
    void close() {
        if (gate.shut()) {
            gate.awaitEmpty();
            Hackrf.close(device);
            Bus.leave();
        }
    }

    private void ask(String what, NativeBlock answer, LongBinaryOperator request) throws IOException {
        enter();
        try {
            check(what, (int) request.applyAsLong(device, answer.address()));
        } finally {
            gate.leave();
        }
    }

    private void enter() throws IOException {
        if (!gate.enter()) {
            throw new IOException(name + " was closed.");
        }
    }

    private void check(String what, int code) throws IOException {
        if (code != Hackrf.HACKRF_SUCCESS) {
            throw new IOException("%s failed to %s: %s.".formatted(name, what, Hackrf.errorName(code)));
        }
    }
}
