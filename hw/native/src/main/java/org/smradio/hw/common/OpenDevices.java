package org.smradio.hw.common;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.smradio.api.BadInputException;

/**
 * One driver's open devices. They are closed when its bundle stops and when the JVM exits, so that no transmitter stays
 * on. While none is open it holds no shutdown hook, and so no class loader.
 */
final class OpenDevices {
    /** On Ctrl-C the link gets this long to end its stream and close its recording first. */
    private static final Duration GRACE = Duration.ofSeconds(2);

    private static final long POLL_NANOS = 5_000_000;

    /** Each device, and who is told if it fails to close. */
    private final Map<Closeable, Consumer<String>> open = new LinkedHashMap<>();

    private final Thread hook = new Thread(this::atExit, "smradio-close-devices");
    private boolean stopped;

    /**
     * Tracks a device until its own {@code close}, which must end in bounded time, calls {@link #remove}.
     *
     * @param warnings is told if the device fails to close
     * @throws BadInputException if the driver has stopped meanwhile; the device is closed then
     */
    void add(Closeable device, Consumer<String> warnings) {
        if (!admit(device, warnings)) {
            close(device, warnings);
            throw new BadInputException("The radio's driver was stopped while the radio opened.", "Start it again.");
        }
    }

    private synchronized boolean admit(Closeable device, Consumer<String> warnings) {
        if (stopped
                || (open.isEmpty() && !changeHooks(() -> Runtime.getRuntime().addShutdownHook(hook)))) {
            return false;
        }
        open.put(device, warnings);
        return true;
    }

    synchronized void remove(Closeable device) {
        if (open.remove(device) != null && open.isEmpty()) {
            changeHooks(() -> Runtime.getRuntime().removeShutdownHook(hook));
        }
    }

    /** Closes them all, and admits no more. */
    void closeAll() {
        Map<Closeable, Consumer<String>> left;
        synchronized (this) {
            stopped = true;
            left = new LinkedHashMap<>(open);
        }
        left.forEach(this::close);
    }

    private void close(Closeable device, Consumer<String> warnings) {
        try {
            device.close();
        } catch (IOException e) {
            warnings.accept(e.getMessage());
        } finally {
            remove(device);
        }
    }

    private void atExit() {
        long deadline = System.nanoTime() + GRACE.toNanos();
        while (!isEmpty() && deadline - System.nanoTime() > 0) {
            LockSupport.parkNanos(POLL_NANOS);
        }
        closeAll();
    }

    private synchronized boolean isEmpty() {
        return open.isEmpty();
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
