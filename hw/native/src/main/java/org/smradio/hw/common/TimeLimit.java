package org.smradio.hw.common;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Runs calls that may never return, as a stop on a device that has hung. Native code cannot be interrupted, so they
 * run on a daemon thread, which is left behind if the time runs out and goes on if the device ever answers.
 */
public final class TimeLimit {
    /** Work with a result. */
    public interface Call<T> {
        T call() throws IOException;
    }

    /** Work without a result. */
    public interface Action {
        void run() throws IOException;
    }

    /** The time ran out. */
    public static final class Exceeded extends InterruptedIOException {
        private static final long serialVersionUID = 1;

        Exceeded(String message) {
            super(message);
        }
    }

    private TimeLimit() {}

    public static Duration ofSeconds(double seconds) {
        return Duration.ofMillis(Math.round(seconds * 1000));
    }

    /**
     * Waits also on a thread that is interrupted, since that is just when a transmitter must be stopped.
     *
     * @param message for the user, in whole sentences, if the time runs out
     * @throws Exceeded if it does; otherwise whatever the work throws
     */
    public static <T> T call(Duration limit, String message, Call<T> work) throws IOException {
        FutureTask<T> task = new FutureTask<>(work::call);
        Thread thread = new Thread(task, "smradio-device-call");
        thread.setDaemon(true);
        thread.start();
        try {
            return await(task, System.nanoTime() + limit.toNanos());
        } catch (TimeoutException e) {
            throw new Exceeded(message);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof IOException failure) {
                throw failure;
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) e.getCause();
        }
    }

    /** As {@link #call}. */
    public static void run(Duration limit, String message, Action work) throws IOException {
        call(limit, message, () -> {
            work.run();
            return null;
        });
    }

    private static <T> T await(FutureTask<T> task, long deadline) throws ExecutionException, TimeoutException {
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return task.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
