package org.smradio.spark;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkConf;
import org.smradio.host.simulation.cluster.DriverSocket;

/** The main class for the user's own spark-submit. It starts smradio with the same arguments, and serves it. */
public final class Submit {
    private Submit() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("sh", startScript()));
        command.addAll(List.of(args));
        DriverSocket.Listener listener = new DriverSocket.Listener();
        ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put(DriverSocket.ADDRESS, listener.address());
        builder.environment().put(DriverSocket.MASTER, new SparkConf().get("spark.master"));
        Process smradio = builder.start();
        // A signal to this process alone must also make smradio save and stop.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            smradio.destroy();
            smradio.onExit().join();
        }));
        Thread serving = new Thread(() -> serve(listener, smradio), "smradio-wire");
        serving.setDaemon(true);
        serving.start();
        Driver.exit(smradio.waitFor());
    }

    private static void serve(DriverSocket.Listener listener, Process smradio) {
        try {
            Driver.serve(listener.accept());
        } catch (IOException e) {
            System.err.println("smradio could not reach Spark's driver: " + e.getMessage());
            smradio.destroy();
        }
    }

    /** The program that built this jar has written its place into it. */
    private static String startScript() throws IOException {
        try (InputStream in = Submit.class.getResourceAsStream("start-script")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
