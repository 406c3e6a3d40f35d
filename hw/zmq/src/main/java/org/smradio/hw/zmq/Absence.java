package org.smradio.hw.zmq;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A wait for the other end. The user is soon told what is awaited, and at the limit it fails. */
final class Absence {
    private static final long TELL_MILLIS = 2000;

    private final Duration limit;
    private final Consumer<String> warnings;
    private long millis;
    private boolean told;

    Absence(Duration limit, Consumer<String> warnings) {
        this.limit = limit;
        this.warnings = warnings;
    }

    void end() {
        millis = 0;
    }

    /**
     * After a call on a socket has waited in vain.
     *
     * @param awaited follows "waits for", and ends a sentence
     */
    void goOn(Supplier<String> awaited) throws IOException {
        millis += Sockets.WAIT_MILLIS;
        if (millis >= limit.toMillis()) {
            String seconds =
                    BigDecimal.valueOf(limit.toMillis(), 3).stripTrailingZeros().toPlainString();
            throw new IOException("zmq waited %s s for %s%nStart the flowgraph, or raise radio.wait_s."
                    .formatted(seconds, awaited.get()));
        }
        tell(awaited);
    }

    /** As {@link #goOn}, for a wait without a limit. */
    void goOnForEver(Supplier<String> awaited) {
        millis += Sockets.WAIT_MILLIS;
        tell(awaited);
    }

    private void tell(Supplier<String> awaited) {
        if (millis >= TELL_MILLIS && !told) {
            told = true;
            warnings.accept("zmq waits for " + awaited.get());
        }
    }
}
