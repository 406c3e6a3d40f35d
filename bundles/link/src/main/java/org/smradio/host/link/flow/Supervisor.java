package org.smradio.host.link.flow;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;

/** Starts a link's threads, and tells them when to end: at the user's request, or at the first failure of one. */
public final class Supervisor {
    private final AtomicReference<Throwable> failure = new AtomicReference<>();
    private volatile boolean stopped;
    private volatile boolean hurried;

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
