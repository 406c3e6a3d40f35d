package org.smradio.host.phy.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class WorkerTest {
    private static final long LIMIT_SECONDS = 2;

    /** Holding the worker's monitor keeps its caller from running, as a pause of the process does. */
    @Test
    void timeInWhichTheCallerCouldNotRunDoesNotCount() throws Exception {
        Thread caller = Thread.currentThread();
        try (Worker worker = new Worker("test", LIMIT_SECONDS)) {
            assertThat(worker.call(() -> {
                        synchronized (worker) {
                            long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(LIMIT_SECONDS);
                            while (end - System.nanoTime() > 0) {
                                LockSupport.parkNanos(end - System.nanoTime());
                            }
                        }
                        while (caller.getState() != Thread.State.TIMED_WAITING && !Thread.interrupted()) {
                            LockSupport.parkNanos(1_000_000);
                        }
                        return "done";
                    }))
                    .isEqualTo("done");
        }
    }
}
