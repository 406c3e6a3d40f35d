package org.smradio.host.link.flow;

import java.io.IOException;
import java.util.function.Consumer;

/** Starts a link's threads, and hands on whatever ends one of them. All are daemons, since a device may never return. */
public final class ThreadStarter {
    /** What a thread does. */
    public interface Job {
        void run() throws IOException, InterruptedException;
    }

    private final Consumer<Throwable> failures;

    public ThreadStarter(Consumer<Throwable> failures) {
        this.failures = failures;
    }

    public Thread start(String name, Job job) {
        Thread thread = new Thread(() -> run(job), "smradio-" + name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    /** Runs a job on this thread, with the same care. */
    public void run(Job job) {
        try {
            job.run();
        } catch (Throwable thrown) {
            failures.accept(thrown);
        }
    }
}
