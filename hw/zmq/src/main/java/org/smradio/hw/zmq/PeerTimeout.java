package org.smradio.hw.zmq;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.smradio.api.Settings;
import org.smradio.hw.common.TimeLimit;

/** Times a wait for the flowgraph. It warns after two seconds, and fails at the limit. */
final class PeerTimeout {
    private static final long WARN_MILLIS = 2000;

    final Duration limit;
    private final Consumer<String> warnings;
    private long millis;
    private boolean warned;

    PeerTimeout(Settings settings, Consumer<String> warnings) {
        limit = TimeLimit.ofSeconds(settings.get(ZmqPlugin.WAIT_S));
        this.warnings = warnings;
    }

    void reset() {
        millis = 0;
    }

    /**
     * Adds one timed-out call on a socket to the wait.
     *
     * @param awaited completes the sentence "zmq waits for"
     */
    void addWait(Supplier<String> awaited) throws IOException {
        if (millis + Sockets.WAIT_MILLIS >= limit.toMillis()) {
            String seconds =
                    BigDecimal.valueOf(limit.toMillis(), 3).stripTrailingZeros().toPlainString();
            throw new IOException("zmq waited %s s for %s%nStart the flowgraph, or raise radio.wait_s."
                    .formatted(seconds, awaited.get()));
        }
        addUnlimitedWait(awaited);
    }

    /** As {@link #addWait}, but it only warns. */
    void addUnlimitedWait(Supplier<String> awaited) {
        millis += Sockets.WAIT_MILLIS;

        if (millis >= WARN_MILLIS && !warned) {
            warned = true;
            warnings.accept("zmq waits for " + awaited.get());
        }
    }
}
