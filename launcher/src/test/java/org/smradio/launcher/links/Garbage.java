package org.smradio.launcher.links;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Counts the bytes that this thread allocates. */
public final class Garbage {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(3);

    private Garbage() {}

    /** What is measured. */
    public interface Work {
        void run() throws IOException;
    }

    public static long of(Work work) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        try {
            work.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return THREADS.getCurrentThreadAllocatedBytes() - before;
    }

    /** Vector code allocates until it is compiled, so this measures until it gets 0, or gives up. */
    public static long onceWarm(LongSupplier bytes) {
        long giveUp = System.nanoTime() + PATIENCE_NANOS;
        long last = bytes.getAsLong();
        while (last != 0 && giveUp - System.nanoTime() > 0) {
            last = bytes.getAsLong();
        }
        return last;
    }
}
