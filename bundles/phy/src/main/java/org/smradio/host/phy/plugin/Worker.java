package org.smradio.host.phy.plugin;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.smradio.api.Value;

/**
 * A thread that runs one plugin instance's code for one caller at a time, under a time limit. It ends with the
 * instance, and takes along whatever the plugin left in a {@link ThreadLocal}. Java cannot kill a thread, so one that
 * hangs is interrupted and abandoned.
 */
public final class Worker implements AutoCloseable {
    private static final double NANOS = 1e9;

    /** The limit is counted in waits, not on the clock, so a process that was paused, as by Ctrl-Z, blames no plugin. */
    private static final long WAIT_NANOS = 100_000_000;

    private final Thread thread;
    private double limitSeconds;
    private Runnable job;
    private PluginFault fault;
    private boolean closed;

    public Worker(String name, double limitSeconds) {
        this.limitSeconds = limitSeconds;
        thread = new Thread(this::serve, "smradio-" + name);
        thread.setDaemon(true);
        thread.start();
    }

    public synchronized void limitTo(double seconds) {
        limitSeconds = seconds;
    }

    /** Runs the job to its end. If that fails, or the caller is interrupted, the worker is closed. */
    public synchronized void run(Runnable next) throws PluginFault, InterruptedException {
        job = next;
        notifyAll();
        try {
            for (long left = (long) (limitSeconds * NANOS); job != null && !closed && left > 0; left -= WAIT_NANOS) {
                TimeUnit.NANOSECONDS.timedWait(this, Math.min(left, WAIT_NANOS));
            }
        } catch (InterruptedException e) {
            close();
            throw e;
        }
        if (job != null && !closed) {
            String limit = new Value.Real(limitSeconds).text();
            fault = new PluginFault("hung for more than " + limit + " s (--hang-seconds)", thread.getStackTrace());
        }
        if (fault != null || job != null) {
            close();
            throw fault == null ? new PluginFault("was stopped") : fault;
        }
    }

    /** As {@link #run}, for a job with a result. It allocates. */
    public <T> T call(Supplier<T> next) throws PluginFault, InterruptedException {
        AtomicReference<T> result = new AtomicReference<>();
        run(() -> result.set(next.get()));
        return result.get();
    }

    /** For any thread. */
    @Override
    public synchronized void close() {
        closed = true;
        thread.interrupt();
        notifyAll();
    }

    private void serve() {
        for (Runnable next = await(); next != null; next = await()) {
            PluginFault failed = null;
            try {
                next.run();
            } catch (Throwable thrown) {
                failed = PluginFault.of(thrown);
            }
            report(failed);
        }
    }

    private synchronized Runnable await() {
        while (job == null && !closed) {
            try {
                wait();
            } catch (InterruptedException byCloseOrThePlugin) {
                // Only the flag ends the thread, since a plugin may interrupt its own.
            }
        }
        return closed ? null : job;
    }

    private synchronized void report(PluginFault failed) {
        if (!closed) {
            fault = failed;
            job = null;
            notifyAll();
        }
    }
}
