package org.smradio.testkit;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Work on a thread of its own, which cannot keep the JVM alive if a plugin hangs in it. */
final class Background<T> {
    private static final int TIMEOUT_MINUTES = 2;

    private final FutureTask<T> task;

    private Background(Callable<T> work) {
        task = new FutureTask<>(work);
    }

    static <T> Background<T> start(Callable<T> work) {
        Background<T> background = new Background<>(work);
        Thread thread = new Thread(background.task, "contract kit");
        thread.setDaemon(true);
        thread.start();
        return background;
    }

    /** Waits for it. {@code what} names the work in a message. */
    T result(String what) {
        try {
            return task.get(TIMEOUT_MINUTES, TimeUnit.MINUTES);
        } catch (ExecutionException e) {
            throw Violation.of(e.getCause());
        } catch (TimeoutException e) {
            task.cancel(true);
            throw new Violation(
                    "has not finished " + what + " after " + TIMEOUT_MINUTES + " minutes",
                    "Look for an endless loop, or a wait without a time limit.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("The check was interrupted", e);
        }
    }
}
