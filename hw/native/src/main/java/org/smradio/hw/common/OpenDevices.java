package org.smradio.hw.common;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.smradio.api.BadInputException;

/**
 * One driver's open devices. They are closed when its bundle stops and when the JVM exits, so that no transmitter stays
 * on. While none is open it holds no shutdown hook, and so no class loader.
 */
public final class OpenDevices {
    /** On Ctrl-C the link gets this long to end its stream and close its recording first. */
    private static final Duration GRACE = Duration.ofSeconds(2);

    private record Open(Closeable device, Consumer<String> warnings) {}

    private final List<Open> open = new ArrayList<>();
    private final Thread hook = new Thread(this::atExit, "smradio-close-devices");
    private boolean stopped;

    /**
     * Tracks a device until its own {@code close}, which must end in bounded time, calls {@link #remove}.
     *
     * @param warnings is told if the device fails to close
     * @throws BadInputException if the driver has stopped meanwhile; the device is closed then
     */
    public void add(Closeable device, Consumer<String> warnings) {
        Open entry = new Open(device, warnings);
        if (!admit(entry)) {
            close(entry);
            throw new BadInputException("The radio's driver was stopped while the radio opened.", "Start it again.");
        }
    }

    private synchronized boolean admit(Open entry) {
        if (stopped
                || (open.isEmpty() && !changeHooks(() -> Runtime.getRuntime().addShutdownHook(hook)))) {
            return false;
        }
        return open.add(entry);
    }

    public synchronized void remove(Closeable device) {
        if (open.removeIf(entry -> entry.device().equals(device)) && open.isEmpty()) {
            changeHooks(() -> Runtime.getRuntime().removeShutdownHook(hook));
            notifyAll();
        }
    }

    /** Closes them all, and admits no more. For the component's {@code @Deactivate}. */
    public void closeAll() {
        List<Open> left;
        synchronized (this) {
            stopped = true;
            left = List.copyOf(open);
        }
        left.forEach(this::close);
    }

    private void close(Open entry) {
        try {
            entry.device().close();
        } catch (IOException e) {
            entry.warnings().accept(e.getMessage());
        } finally {
            remove(entry.device());
        }
    }

    private void atExit() {
        try {
            awaitOwners();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        closeAll();
    }

    private synchronized void awaitOwners() throws InterruptedException {
        long deadline = System.nanoTime() + GRACE.toNanos();
        while (!open.isEmpty() && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
    }

    /** False if the JVM is already exiting. */
    private static boolean changeHooks(Runnable change) {
        try {
            change.run();
            return true;
        } catch (IllegalStateException exiting) {
            return false;
        }
    }
}
