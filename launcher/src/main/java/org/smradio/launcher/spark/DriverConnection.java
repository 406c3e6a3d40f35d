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

    /** One direction of the connection. It ends only by an exception. */
    private interface Pump {
        void run() throws IOException, InterruptedException;
    }

    /** Starts the driver with this command. Without one, the driver has started this process. */
    @SuppressWarnings("FutureReturnValueIgnored") // Closing cannot fail.
    DriverConnection(Optional<ProcessBuilder> command) throws IOException {
        if (command.isPresent()) {
            DriverSocket.Listener listener = new DriverSocket.Listener();
            command.get().environment().put(DriverSocket.ADDRESS, listener.address());
            child = Optional.of(command.get().start());
            child.get().onExit().thenRun(() -> closeQuietly(listener));
            sender = start("smradio-spark-out", () -> sendAll(listener.accept()));
        } else {
            child = Optional.empty();
            sender = start(
                    "smradio-spark-out", () -> sendAll(DriverSocket.connect(System.getenv(DriverSocket.ADDRESS))));
        }
    }

    void send(Message message) {
        outbox.add(message);
    }

    Optional<Message> receive(long waitMillis) throws InterruptedException {
        return Optional.ofNullable(inbox.poll(waitMillis, TimeUnit.MILLISECONDS));
    }

    private void sendAll(DriverSocket socket) throws IOException, InterruptedException {
        try (socket) {
            connection = Optional.of(socket);
            start("smradio-spark-in", () -> {
                while (true) {
                    inbox.add(socket.receive());
                }
            });
            while (true) {
                socket.send(outbox.take());
            }
        }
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

    private Thread start(String name, Pump pump) {
        Thread thread = new Thread(() -> {
            try {
                pump.run();
            } catch (IOException | InterruptedException over) {
                inbox.add(new Message.Failed("its driver has ended"));
            }
        });
        thread.setName(name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
