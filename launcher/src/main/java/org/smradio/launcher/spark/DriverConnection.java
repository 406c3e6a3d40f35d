package org.smradio.launcher.spark;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.smradio.host.simulation.cluster.DriverSocket;
import org.smradio.host.simulation.cluster.Message;

/** Messages to and from Spark's driver. No call waits for the driver, so Ctrl-C works while it starts or hangs. */
final class DriverConnection implements AutoCloseable {
    private static final long EXIT_TIMEOUT_SECONDS = 10;

    private final BlockingQueue<Message> outbox = new LinkedBlockingQueue<>();
    private final BlockingQueue<Message> inbox = new LinkedBlockingQueue<>();
    private final Optional<Process> child;
    private final Thread sender;
    private volatile Optional<DriverSocket> connection = Optional.empty();

    private interface Opening {
        DriverSocket open() throws IOException;
    }

    private DriverConnection(Optional<Process> child, Opening opening) {
        this.child = child;
        sender = daemon("smradio-spark-out", () -> sendAll(opening));
    }

    /** Starts the driver as a child of this process. */
    static DriverConnection toChild(ProcessBuilder command) throws IOException {
        DriverSocket.Listener listener = new DriverSocket.Listener();
        command.environment().put(DriverSocket.ADDRESS, listener.address());
        Process child = command.start();
        daemon("smradio-spark-exit", () -> {
                    child.onExit().join();
                    closeQuietly(listener);
                })
                .start();
        return new DriverConnection(Optional.of(child), listener::accept).started();
    }

    /** For the driver that has started this process. */
    static DriverConnection toParent(String address) {
        return new DriverConnection(Optional.empty(), () -> DriverSocket.connect(address)).started();
    }

    private DriverConnection started() {
        sender.start();
        return this;
    }

    void send(Message message) {
        outbox.add(message);
    }

    Optional<Message> receive(long waitMillis) throws InterruptedException {
        return Optional.ofNullable(inbox.poll(waitMillis, TimeUnit.MILLISECONDS));
    }

    private void sendAll(Opening opening) {
        try (DriverSocket opened = opening.open()) {
            connection = Optional.of(opened);
            daemon("smradio-spark-in", () -> receiveAll(opened)).start();
            while (true) {
                opened.send(outbox.take());
            }
        } catch (IOException | InterruptedException over) {
            ended();
        }
    }

    private void receiveAll(DriverSocket opened) {
        try {
            while (true) {
                inbox.add(opened.receive());
            }
        } catch (IOException over) {
            ended();
        }
    }

    private void ended() {
        inbox.add(new Message.Failed("its driver has ended"));
    }

    /** When the connection closes, the driver frees the executors and exits. */
    @Override
    public void close() {
        sender.interrupt();
        connection.ifPresentOrElse(DriverConnection::closeQuietly, () -> child.ifPresent(Process::destroy));
        try {
            if (child.isPresent() && !child.get().waitFor(EXIT_TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
                child.get().destroyForcibly();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @SuppressWarnings("EmptyCatch")
    private static void closeQuietly(Closeable socket) {
        try {
            socket.close();
        } catch (IOException closedAnyway) {
            // Nothing was left to send.
        }
    }

    private static Thread daemon(String name, Runnable job) {
        Thread thread = new Thread(job, name);
        thread.setDaemon(true);
        return thread;
    }
}
