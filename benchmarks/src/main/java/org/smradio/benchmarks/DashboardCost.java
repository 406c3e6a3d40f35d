package org.smradio.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.smradio.host.control.client.ControlClient;
import org.smradio.host.control.client.Endpoint;
import org.smradio.host.json.JsonMapping;

/**
 * What serving the dashboard costs a loopback link that runs as fast as it can. Exits with 1 if an open page takes 5 %
 * of its throughput, or if stalled clients make its heap grow. The arguments are KEY=VALUE, to change the workload.
 */
public final class DashboardCost {
    private static final double GOAL = 0.05;
    private static final int WARM_UP_SECONDS = 30;
    private static final int ROUNDS = 15;
    private static final int ROUND_SECONDS = 4;
    private static final int STALLED_CLIENTS = 8;

    /** Their answers are far more than the sockets' buffers hold. */
    private static final int UNREAD_REQUESTS = 500;

    /** Within the 30 s after which the port closes a silent connection. */
    private static final int STALL_SECONDS = 15;

    private static final double HEAP_TOLERANCE_MB = 1;

    private final Process process;
    private final Endpoint endpoint;
    private final ControlClient link;

    private DashboardCost(Process process, Endpoint endpoint) {
        this.process = process;
        this.endpoint = endpoint;
        link = new ControlClient(endpoint);
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        Path dir = Files.createTempDirectory("smradio-benchmark");
        List<String> command = new ArrayList<>(List.of(
                "link", Commands.ROOT.resolve("experiments/link/lpsm.yaml").toString(), "--port=0"));
        Arrays.stream(args).forEach(override -> command.add("--set=" + override));
        ProcessBuilder builder = Commands.inFolder(dir, command);
        // Otherwise a full collection leaves some garbage in place, and the heap reads too high.
        builder.environment().merge("SMRADIO_JAVA_OPTS", "-XX:MarkSweepDeadRatio=0", (own, more) -> own + " " + more);
        Process process = Commands.startLogged(builder);
        boolean met;
        try {
            DashboardCost cost = new DashboardCost(process, Commands.awaitPort(dir, process));
            met = cost.openPage();
            met &= cost.stalledClients();
        } finally {
            process.destroy();
            process.waitFor();
            Commands.delete(dir);
        }
        System.exit(met ? 0 : 1);
    }

    /** Each round with the page is held against the mean of the rounds before and after it. */
    private boolean openPage() throws IOException, InterruptedException {
        withPage(WARM_UP_SECONDS);
        double[] ratios = new double[ROUNDS];
        System.out.printf("%5s %12s %12s %7s%n", "round", "alone, Mb/s", "page, Mb/s", "ratio");
        double before = megabitsPerSecond(ROUND_SECONDS);
        for (int round = 0; round < ROUNDS; round++) {
            double watched = withPage(ROUND_SECONDS);
            double after = megabitsPerSecond(ROUND_SECONDS);
            double alone = (before + after) / 2;
            ratios[round] = watched / alone;
            System.out.printf(Locale.ROOT, "%5d %12.2f %12.2f %7.3f%n", round + 1, alone, watched, ratios[round]);
            before = after;
        }
        Arrays.sort(ratios);
        double cost = 1 - Speed.median(Arrays.stream(ratios));
        System.out.printf(
                Locale.ROOT,
                "An open page costs %.1f %% of the throughput (median; quartiles %.1f and %.1f).%n",
                100 * cost,
                100 * (1 - ratios[3 * ROUNDS / 4]),
                100 * (1 - ratios[ROUNDS / 4]));
        return cost < GOAL;
    }

    private double withPage(int seconds) throws IOException, InterruptedException {
        try (PageClient page = new PageClient(endpoint)) {
            double rate = megabitsPerSecond(seconds);
            if (page.answers() < seconds) {
                throw new IOException("The page got only %d answers in %d s.".formatted(page.answers(), seconds));
            }
            return rate;
        }
    }

    @SuppressWarnings("AddressSelection") // It is a literal.
    private boolean stalledClients() throws IOException, InterruptedException {
        double alone = megabitsPerSecond(ROUND_SECONDS);
        double heapBefore = liveHeapMb();
        byte[] requests = "GET /api/signal HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer %s\r\n\r\n"
                .formatted(endpoint.token())
                .repeat(UNREAD_REQUESTS)
                .getBytes(StandardCharsets.UTF_8);
        List<Socket> stalled = new ArrayList<>();
        try {
            for (int client = 0; client < STALLED_CLIENTS; client++) {
                stalled.add(new Socket(Endpoint.ADDRESS, endpoint.port()));
                stalled.get(client).getOutputStream().write(requests);
            }
            megabitsPerSecond(ROUND_SECONDS);
            double heapEarly = liveHeapMb();
            double rate = megabitsPerSecond(STALL_SECONDS);
            double heapLate = liveHeapMb();
            System.out.printf(
                    Locale.ROOT,
                    "%d stalled clients: %.2f Mb/s, and %.2f before. Live heap: %.1f MB before, %.1f once stalled, %.1f after %d s more.%n",
                    STALLED_CLIENTS,
                    rate,
                    alone,
                    heapBefore,
                    heapEarly,
                    heapLate,
                    STALL_SECONDS);
            return heapLate - heapEarly < HEAP_TOLERANCE_MB;
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }
    }

    /** Of payload, by the link's own clock. */
    private double megabitsPerSecond(int seconds) throws IOException, InterruptedException {
        JsonNode before = JsonMapping.MAPPER.readTree(link.get("status"));
        Thread.sleep(1000L * seconds);
        JsonNode after = JsonMapping.MAPPER.readTree(link.get("status"));
        return 8e-6 * grown("/bytes", before, after) / grown("/seconds", before, after);
    }

    private static double grown(String field, JsonNode before, JsonNode after) {
        return after.requiredAt(field).asDouble() - before.requiredAt(field).asDouble();
    }

    /** The histogram follows a full collection, and ends with its total in bytes. */
    private double liveHeapMb() throws IOException, InterruptedException {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        String histogram = Commands.output(new ProcessBuilder(jcmd, Long.toString(process.pid()), "GC.class_histogram"))
                .strip();
        return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1)) / 1e6;
    }
}
