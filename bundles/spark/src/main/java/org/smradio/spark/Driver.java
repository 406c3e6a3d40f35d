package org.smradio.spark;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.smradio.host.simulation.cluster.DriverSocket;
import org.smradio.host.simulation.cluster.Message;

/** The main class of Spark's driver, where smradio has started it. It exits when the connection closes. */
public final class Driver {
    private static final long EXIT_TIMEOUT_MILLIS = 8000;

    private static volatile DriverSocket connection;

    private Driver() {}

    public static void main(String[] args) throws IOException {
        serve(DriverSocket.connect(System.getenv(DriverSocket.ADDRESS)));
        exit(0);
    }

    /** Returns when smradio has closed the connection or died, even if Spark is still starting. */
    static void serve(DriverSocket opened) {
        connection = opened;
        Application application = new Application();
        ExecutorService inOrder = Executors.newSingleThreadExecutor();
        try {
            while (true) {
                Message message = opened.receive();
                inOrder.execute(() -> application.handle(message));
            }
        } catch (IOException over) {
            application.forgetJobs();
            inOrder.shutdown();
        }
    }

    /** Any thread may call it. */
    @SuppressWarnings("EmptyCatch")
    static void send(Message message) {
        try {
            connection.send(message);
        } catch (IOException over) {
            // Then serve returns too.
        }
    }

    /** Spark's shutdown hook frees the executors, but can wait long for a master that is gone. */
    static void exit(int status) {
        CompletableFuture.delayedExecutor(EXIT_TIMEOUT_MILLIS, TimeUnit.MILLISECONDS, Runnable::run)
                .execute(() -> Runtime.getRuntime().halt(status));
        System.exit(status);
    }
}
