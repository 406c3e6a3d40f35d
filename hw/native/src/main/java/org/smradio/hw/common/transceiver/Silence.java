package org.smradio.hw.common.transceiver;

import java.io.IOException;

/** Tells a pause in one stream from a device that is gone. Both libraries answer either with time-outs. */
final class Silence {
    /** Longer than a timed start makes a stream wait. */
    private static final long NOTICEABLE_NANOS = 450_000_000;

    private final Health health;
    private boolean silent;
    private boolean counted;
    private long since;

    Silence(Health health) {
        this.health = health;
    }

    /** Notes how many samples a call moved. Each long pause counts as one time-out. */
    void note(int samples) throws IOException {
        if (samples > 0) {
            silent = false;
        } else if (silent) {
            judge(System.nanoTime() - since);
        } else {
            silent = true;
            counted = false;
            since = System.nanoTime();
        }
    }

    private void judge(long nanos) throws IOException {
        if (nanos > NOTICEABLE_NANOS && !counted) {
            counted = true;
            health.counts().timeouts().incrementAndGet();
        }
        if (nanos > health.timeout().toNanos()) {
            throw new IOException("no samples moved for %s s."
                    .formatted(Checks.plain(health.timeout().toMillis() / 1e3)));
        }
    }
}
