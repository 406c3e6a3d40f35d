package org.smradio.hw.common.transceiver;

import java.io.IOException;
import java.time.Duration;
import org.smradio.hw.common.CallGate;
import org.smradio.hw.common.StreamErrorCounts;

/** The error counts and the failure state of an open radio, shared by its two halves. */
final class RadioStatus {
    final String name;
    final Duration timeout;
    final StreamErrorCounts counts;
    private volatile boolean failed;

    RadioStatus(String name, Duration timeout, StreamErrorCounts counts) {
        this.name = name;
        this.timeout = timeout;
        this.counts = counts;
    }

    /** Whether the user has been told that the device failed. */
    boolean hasFailed() {
        return failed;
    }

    /** Marks the radio as failed, and wraps the library's error in a message for the user. */
    IOException failure(String doing, IOException cause) {
        failed = true;
        return new IOException(
                "The radio %s failed while %s: %s%nIs it unplugged? Check its cable and power, and start smradio again."
                        .formatted(name, doing, cause.getMessage()),
                cause);
    }

    /** The caller must leave the gate. */
    void enter(CallGate gate) throws IOException {
        if (!gate.enter()) {
            throw closed();
        }
    }

    IOException closed() {
        return new IOException("The radio " + name + " was closed.");
    }

    /** Tells a pause in one stream from an unplugged device. Both libraries report either as time-outs. */
    final class StallTimer {
        /** A pause counts as a time-out if it is longer than the wait for a timed start. */
        private static final long STALL_NANOS = 450_000_000;

        private boolean stalled;
        private boolean counted;
        private long since;

        /** Notes how many samples a call moved, and throws if none has moved for the whole time limit. */
        void note(int samples) throws IOException {
            if (samples > 0) {
                stalled = false;
                return;
            }
            if (!stalled) {
                stalled = true;
                counted = false;
                since = System.nanoTime();
            }
            long nanos = System.nanoTime() - since;
            if (nanos > STALL_NANOS && !counted) {
                counted = true;
                counts.timeouts().incrementAndGet();
            }
            if (nanos > timeout.toNanos()) {
                throw new IOException(
                        "no samples were transferred for %s s.".formatted(DeviceSetup.plain(timeout.toMillis() / 1e3)));
            }
        }
    }
}
