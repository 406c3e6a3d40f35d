package org.smradio.hw.common.transceiver;

import java.io.IOException;
import java.time.Duration;
import org.smradio.hw.common.MishapCounts;

/** How an open radio is doing, shared by its two halves. */
final class Health {
    private final String name;
    private final Duration timeout;
    private final MishapCounts counts = new MishapCounts();
    private volatile boolean failed;

    /** The name is the radio as the user typed it. */
    Health(String name, Duration timeout) {
        this.name = name;
        this.timeout = timeout;
    }

    String name() {
        return name;
    }

    Duration timeout() {
        return timeout;
    }

    MishapCounts counts() {
        return counts;
    }

    /** Whether the user has been told that the device failed. */
    boolean hasFailed() {
        return failed;
    }

    /** From the library's words to the user's. */
    IOException failure(String doing, IOException cause) {
        failed = true;
        return new IOException(
                "The radio %s failed while %s: %s%nIs it unplugged? Check its cable and power, and start smradio again."
                        .formatted(name, doing, cause.getMessage()),
                cause);
    }

    IOException closed() {
        return new IOException("The radio " + name + " was closed.");
    }
}
