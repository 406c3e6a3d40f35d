package org.smradio.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Whole links beside the peers. Exits with 1 if a BER differs, or below five times the tuned C++. */
public final class LinkSpeed {
    static final List<String> WORKLOADS = List.of("lpsm-2x4", "glpsm-8x12", "zp-sc-4x4");
    private static final String OURS = "smradio";
    static final String TUNED = "eigen";
    private static final List<String> PEERS = List.of(TUNED, "itpp", "numpy");
    private static final double GOAL = 5;
    private static final int ROUNDS = 3;
    private static final double SECONDS = 2;
    private static final List<String> WARM_UP = Collections.nCopies(3, "");

    /** Several standard errors of the slowest peer. */
    private static final double BER_TOLERANCE = 0.03;

    private LinkSpeed() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        System.out.printf(
                "JDK %d, one thread, 256 MB heap, medians of %d rounds%n%n",
                Runtime.version().feature(), ROUNDS);
        System.out.printf(
                "%-12s %-8s %10s %8s  %s%n", "workload", "", "BER", "Mb/s", "smradio is faster by (least to most)");
        boolean met = true;
        for (String workload : WORKLOADS) {
            Map<String, List<Speed>> rounds = new LinkedHashMap<>();
            for (int round = 0; round < ROUNDS; round++) {
                rounds.computeIfAbsent(OURS, name -> new ArrayList<>())
                        .addAll(Commands.smradio(workload, WARM_UP, List.of(""), SECONDS));
                for (String peer : PEERS) {
                    rounds.computeIfAbsent(peer, name -> new ArrayList<>()).add(Commands.peer(workload, peer, SECONDS));
                }
            }
            for (Map.Entry<String, List<Speed>> contender : rounds.entrySet()) {
                met &= report(workload, contender.getKey(), contender.getValue(), rounds.get(OURS));
            }
        }
        System.exit(met ? 0 : 1);
    }

    private static boolean report(String workload, String name, List<Speed> theirs, List<Speed> ours) {
        double[] ratios = IntStream.range(0, ROUNDS)
                .mapToDouble(round ->
                        ours.get(round).megabitsPerSecond() / theirs.get(round).megabitsPerSecond())
                .sorted()
                .toArray();
        double ratio = Speed.median(Arrays.stream(ratios));
        double ber = Speed.median(theirs.stream().mapToDouble(Speed::ber));
        boolean sameBer = Math.abs(ber / Speed.median(ours.stream().mapToDouble(Speed::ber)) - 1) < BER_TOLERANCE;
        System.out.printf(
                Locale.ROOT,
                "%-12s %-8s %10.3e %8.1f  %s%s%n",
                workload,
                name,
                ber,
                Speed.median(theirs.stream().mapToDouble(Speed::megabitsPerSecond)),
                name.equals(OURS)
                        ? ""
                        : String.format(Locale.ROOT, "%.1f (%.1f to %.1f)", ratio, ratios[0], ratios[ROUNDS - 1]),
                sameBer ? "" : "  THE BER DIFFERS");
        return sameBer && (ratio >= GOAL || !name.equals(TUNED));
    }
}
