package org.smradio.spark;

import java.io.IOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.smradio.host.simulation.cluster.Message;
import org.smradio.host.simulation.cluster.Wire;

/** The main class of Spark's driver, where smradio has started it. It lives as long as the wire does. */
public final class Driver {
    private static final long EXIT_PATIENCE_MILLIS = 8000;

    private static volatile Wire wire;

    private Driver() {}

    public static void main(String[] args) throws IOException {
        serve(Wire.connect(System.getenv(Wire.ADDRESS)));
        exit(0);
    }

    /** Returns when smradio has hung up or died, even if Spark is still starting. */
    static void serve(Wire opened) {
        wire = opened;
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
    static void tell(Message message) {
        try {
            wire.send(message);
        } catch (IOException over) {
            // Then serve returns too.
        }
    }

    /** Spark's shutdown hook frees the executors, but can wait long for a master that is gone. */
    static void exit(int status) {
        Thread watchdog = new Thread(() -> {
            try {
                Thread.sleep(EXIT_PATIENCE_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            Runtime.getRuntime().halt(status);
        });
        watchdog.setDaemon(true);
        watchdog.start();
        System.exit(status);
    }
}
