package org.smradio.host.phy.plugin;

import java.lang.management.ManagementFactory;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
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

    private final JobThread thread;
    private double limitSeconds;
    private double processorSeconds = Double.POSITIVE_INFINITY;
    private Runnable job;
    private PluginFault fault;
    private boolean closed;

    /** It has a flag of its own, since a plugin may set or clear that of an interrupt. */
    private static final class JobThread extends Thread {
        volatile boolean abandoned;
        volatile boolean progressed;

        JobThread(Runnable jobs, String name) {
            super(jobs, name);
        }
    }

    /** A job took too long. The stack trace is that of the job's thread. */
    public static final class Hang extends RuntimeException {
        private static final long serialVersionUID = 1;

        private Hang(double limitSeconds, Thread thread) {
            super("hung for more than " + new Value.Real(limitSeconds).text() + " s (--hang-seconds)");
            setStackTrace(thread.getStackTrace());
        }
    }

    /** A job has used up its processor time. The worker is closed. */
    public static final class OverBudget extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    public Worker(String name, double limitSeconds) {
        this.limitSeconds = limitSeconds;
        thread = new JobThread(this::serve, "smradio-" + name);
        thread.setDaemon(true);
        thread.start();
    }

    public synchronized void limitTo(double seconds) {
        limitSeconds = seconds;
    }

    /** A job that computes for longer ends with {@link OverBudget}. Time in which its thread waits does not count. */
    public synchronized void limitProcessorTime(double seconds) {
        processorSeconds = seconds;
    }

    /** For the host's code between two calls of a plugin, so that a slow job ends soon after it was given up. */
    public static void endIfAbandoned() {
        if (Thread.currentThread() instanceof JobThread own && own.abandoned) {
            throw new CancellationException();
        }
    }

    /** Runs the job to its end. If that fails, or the caller is interrupted, the worker is closed. */
    public synchronized void run(Runnable next) throws PluginFault, InterruptedException {
        try {
            await(next);
        } catch (Hang hang) {
            fault = PluginFault.of(hang);
        }
        if (fault != null || job != null) {
            close();
            throw fault == null ? new PluginFault("was stopped") : fault;
        }
    }

    /**
     * For a caller that ends at the first failure: what the job throws is thrown here, with its stack trace.
     *
     * @throws Hang if the time limit passed without a call of {@link #noteProgress}
     */
    public synchronized <T> T callDirectly(Supplier<T> next) throws InterruptedException {
        FutureTask<T> task = new FutureTask<>(next::get);
        await(task);
        task.cancel(false);
        try {
            return task.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e.getCause());
        }
    }

    /** Lets a job of many steps start its time limit anew. */
    public void noteProgress() {
        thread.progressed = true;
    }

    /** The same for the job on a thread, if it is a worker's. */
    public static void noteProgressOf(Thread any) {
        if (any instanceof JobThread own) {
            own.progressed = true;
        }
    }

    /** For a job that asks a question between its steps: each time counts as progress. */
    public BooleanSupplier notingProgress(BooleanSupplier question) {
        return () -> {
            noteProgress();
            return question.getAsBoolean();
        };
    }

    private void await(Runnable next) throws InterruptedException {
        double start = usedSeconds();
        job = next;
        notifyAll();
        try {
            long limit = (long) (limitSeconds * NANOS);
            for (long left = limit;
                    job != null && !closed && left > 0;
                    left = thread.progressed ? limit : left - WAIT_NANOS) {
                thread.progressed = false;
                TimeUnit.NANOSECONDS.timedWait(this, Math.min(left, WAIT_NANOS));
                if (job != null && usedSeconds() - start > processorSeconds) {
                    close();
                    throw new OverBudget();
                }
            }
        } catch (InterruptedException e) {
            close();
            throw e;
        }
        if (job != null && !closed) {
            Hang hang = new Hang(limitSeconds, thread);
            close();
            throw hang;
        }
    }

    /** The thread's processor time, which is not asked for unless it is limited. */
    @SuppressWarnings("deprecation") // threadId() needs Java 19.
    private double usedSeconds() {
        return Double.isInfinite(processorSeconds)
                ? 0
                : ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()) / NANOS;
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
        thread.abandoned = true;
        thread.interrupt();
        notifyAll();
    }

    private void serve() {
        for (Runnable next = take(); next != null; next = take()) {
            PluginFault failed = null;
            try {
                next.run();
            } catch (Throwable thrown) {
                failed = PluginFault.of(thrown);
            }
            report(failed);
        }
    }

    private synchronized Runnable take() {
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
