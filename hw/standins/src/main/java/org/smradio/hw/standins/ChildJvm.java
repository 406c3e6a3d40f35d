package org.smradio.hw.standins;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The parent's end of a {@link ChildMain}. A child that has died is replaced for the next call. */
final class ChildJvm implements AutoCloseable {
    private static final Duration TIME_LIMIT = Duration.ofMinutes(3);

    private final StandIn standIn;
    private Process process;
    private ObjectOutputStream requests;
    private BufferedReader output;

    ChildJvm(StandIn standIn) {
        this.standIn = standIn;
    }

    /** Fails with the child's stack trace and all that it printed meanwhile. */
    void run(ChildMain.Request request) throws IOException {
        if (process == null || !process.isAlive()) {
            start();
        }
        requests.writeObject(request);
        requests.flush();
        CompletableFuture<Void> killer = CompletableFuture.runAsync(
                process.toHandle()::destroyForcibly,
                CompletableFuture.delayedExecutor(TIME_LIMIT.toSeconds(), TimeUnit.SECONDS));
        try {
            awaitVerdict();
        } finally {
            killer.cancel(false);
        }
    }

    private void start() throws IOException {
        process = Namespace.java(standIn, ChildMain.class)
                .redirectErrorStream(true)
                .start();
        requests = new ObjectOutputStream(process.getOutputStream());
        output = process.inputReader(StandardCharsets.UTF_8);
    }

    private void awaitVerdict() throws IOException {
        StringBuilder printed = new StringBuilder();
        for (String line = output.readLine(); line != null; line = output.readLine()) {
            printed.append(line).append('\n');
            if (line.endsWith(ChildMain.VERDICT + true)) {
                return;
            }
            if (line.endsWith(ChildMain.VERDICT + false)) {
                throw new AssertionError("The test failed. Its JVM printed:\n" + printed);
            }
        }
        throw new AssertionError("The child JVM crashed or hung, and ended with %d. It printed:%n%s"
                .formatted(process.onExit().join().exitValue(), printed));
    }

    @Override
    public void close() throws IOException {
        if (process != null && process.isAlive()) {
            requests.close();
            process.onExit().completeOnTimeout(process, 10, TimeUnit.SECONDS).join();
            process.destroyForcibly();
        }
    }
}
