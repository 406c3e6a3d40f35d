package org.smradio.host.link.flow;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;

/** Starts a link's threads, and tells them when to end: at the user's request, or at the first failure of one. */
public final class Supervisor {
    private final AtomicReference<Throwable> failure = new AtomicReference<>();
    private volatile boolean stopped;
    private volatile boolean hurried;
    private Optional<Thread> toInterrupt = Optional.empty();

    /** What a thread does. */
    public interface Job {
        void run() throws IOException, InterruptedException;
    }

    /** Every thread is a daemon, since a device may never return. */
    public static Thread daemon(String name, Runnable job) {
        Thread thread = new Thread(job, "smradio-" + name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    public Thread start(String name, Job job) {
        return daemon(name, () -> run(job));
    }

    /** Runs a job on this thread, with the same care. */
    public void run(Job job) {
        try {
            job.run();
        } catch (Throwable thrown) {
            if (!(stopped && thrown instanceof InterruptedException)) {
                failure.compareAndSet(null, thrown);
            }
            stop(true);
        }
    }

    /** Without {@code hurry}, loopback gets the time to decode the frames that are on their way. */
    public synchronized void stop(boolean hurry) {
        hurried |= hurry;
        stopped = true;
        toInterrupt.ifPresent(Thread::interrupt);
    }

    /** Until the result is closed, a stop interrupts this thread. For a wait that has nothing to save. */
    public synchronized Closeable interruptAtStop() throws InterruptedException {
        if (stopped) {
            throw new InterruptedException();
        }
        toInterrupt = Optional.of(Thread.currentThread());
        return this::stopInterrupting;
    }

    private synchronized void stopInterrupting() {
        toInterrupt = Optional.empty();
        if (stopped) {
            // An interrupt that no wait has taken would close the next file that this thread uses.
            Thread.interrupted();
        }
    }

    public boolean stopped() {
        return stopped;
    }

    public boolean hurried() {
        return hurried;
    }

    public Optional<Throwable> failure() {
        return Optional.ofNullable(failure.get());
    }
}
