package org.smradio.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.smradio.host.control.client.ControlClient;
import org.smradio.host.json.JsonMapping;

/**
 * The time from a command to the first frame that the new receiver has decoded, in {@code smradio rx} on a source that
 * is paced in real time. Exits with 1 if the median for an installed receiver is over 100 ms, or if anything was lost
 * during the swaps. The arguments are KEY=VALUE, to change the workload.
 */
public final class SwapLatency {
    private static final double GOAL_MILLIS = 100;
    private static final int AIR_SECONDS = 45;
    private static final long SETTLE_MILLIS = 8000;
    private static final long PAUSE_MILLIS = 100;
    private static final String FILES = "ci8:0.dat,1.dat,2.dat,3.dat";
    private static final List<String> LOSSES = List.of("overflows", "frames_lost", "frames_bad");

    private final Path dir;
    private final List<String> workload = new ArrayList<>();
    private ControlClient link;
    private boolean lossless = true;
    private int unheard;

    private interface Command {
        void give(String receiver) throws IOException, InterruptedException;
    }

    private SwapLatency(Path dir, String[] overrides) {
        this.dir = dir;
        workload.add(Commands.ROOT.resolve("benchmarks/workloads/hot-swap.yaml").toString());
        Arrays.stream(overrides).forEach(override -> workload.add("--set=" + override));
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        Path dir = Files.createTempDirectory("smradio-benchmark");
        boolean met;
        try {
            met = new SwapLatency(dir, args).run();
        } finally {
            Commands.delete(dir);
        }
        System.exit(met ? 0 : 1);
    }

    private boolean run() throws IOException, InterruptedException {
        Commands.output(onWorkload("tx", "--through-channel", "--radio=raw:" + FILES, "--seconds=" + AIR_SECONDS));
        PacedBundle.write(Files.createDirectory(dir.resolve("deploy")).resolve("paced.jar"));
        Process rx = Commands.startLogged(onWorkload("rx", "--radio=paced:" + FILES, "--deploy=deploy", "--port=0"));
        try {
            connect(rx);
            return measureAll();
        } catch (IOException e) {
            throw rx.isAlive() ? e : new IOException("rx ended before the swaps did. Is the machine idle?", e);
        } finally {
            rx.destroy();
            rx.waitFor();
        }
    }

    private void connect(Process rx) throws IOException, InterruptedException {
        link = new ControlClient(Commands.awaitPort(dir, rx));
        status();
        Thread.sleep(SETTLE_MILLIS);
    }

    private boolean measureAll() throws IOException, InterruptedException {
        byte[] receivers = Files.readAllBytes(Commands.PROGRAM.resolve("bundles/smradio-receivers.jar"));
        System.out.printf(
                "%-34s %5s %9s %9s %9s  %s%n", "command", "swaps", "first ms", "median ms", "worst ms", "meanwhile");
        double median = measure("POST /api/set", 50, receiver -> call("set", json(receiver), ""));
        measure(
                "smradio ctl set, start to exit",
                6,
                receiver -> Commands.output(Commands.inFolder(dir, List.of("ctl", "set", "receiver=" + receiver))));
        measure("POST /api/install, bundle in use", 6, receiver -> call("install", receivers, "/swap"));
        if (unheard > 0) {
            System.out.printf("No frame followed %d swaps, so these times are void. Is the machine idle?%n", unheard);
        }
        return median <= GOAL_MILLIS && lossless && unheard == 0;
    }

    /** By the client's clock. The answer comes once the new receiver has decoded a frame. */
    private double measure(String label, int swaps, Command command) throws IOException, InterruptedException {
        JsonNode before = status();
        double[] millis = new double[swaps];
        for (int i = 0; i < swaps; i++) {
            long start = System.nanoTime();
            command.give(i % 2 == 0 ? "zf" : "mmse");
            millis[i] = (System.nanoTime() - start) * 1e-6;
            Thread.sleep(PAUSE_MILLIS);
        }
        double median = Speed.median(Arrays.stream(millis));
        double worst = Arrays.stream(millis).max().orElseThrow();
        System.out.printf(
                Locale.ROOT,
                "%-34s %5d %9.1f %9.1f %9.1f  %s%n",
                label,
                swaps,
                millis[0],
                median,
                worst,
                losses(before, status()));
        return median;
    }

    private String losses(JsonNode before, JsonNode after) {
        List<String> told = new ArrayList<>();
        for (String field : LOSSES) {
            long count = after.required(field).asLong() - before.required(field).asLong();
            lossless &= count == 0;
            told.add(field + " " + count);
        }
        return String.join(", ", told);
    }

    private void call(String route, byte[] body, String swap) throws IOException {
        if (!JsonMapping.MAPPER
                .readTree(link.post(route, body))
                .at(swap + "/frame")
                .isNumber()) {
            unheard++;
        }
    }

    private JsonNode status() throws IOException {
        return JsonMapping.MAPPER.readTree(link.get("status"));
    }

    private static byte[] json(String receiver) {
        return "{\"receiver\": \"%s\"}".formatted(receiver).getBytes(StandardCharsets.UTF_8);
    }

    private ProcessBuilder onWorkload(String... args) {
        List<String> all = new ArrayList<>(List.of(args));
        all.addAll(workload);
        return Commands.inFolder(dir, all);
    }
}
