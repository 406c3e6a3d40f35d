package org.smradio.hw.hackrf;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/** Gives up on boards that move nothing. It counts fruitless waits, so a host that was paused blames no board. */
final class Patience {
    static final long WAIT_NANOS = 100_000_000;

    /** Longer than a block takes at the lowest rate, with a restart. */
    private static final int NOTICEABLE_WAITS = 4;

    private final Supervisor supervisor;
    private final Duration limit;
    private final AtomicLong timeouts;
    private int waits;

    Patience(Supervisor supervisor, Duration limit, AtomicLong timeouts) {
        this.supervisor = supervisor;
        this.limit = limit;
        this.timeouts = timeouts;
    }

    /** After each wait. A long pause counts as one time-out. */
    void note(boolean moved) throws IOException {
        if (moved) {
            waits = 0;
            return;
        }
        supervisor.check();
        if (++waits == NOTICEABLE_WAITS) {
            timeouts.incrementAndGet();
        }
        if (waits * WAIT_NANOS >= limit.toNanos()) {
            throw supervisor.silence(limit);
        }
    }
}
