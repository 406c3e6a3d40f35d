package org.smradio.benchmarks;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Two threads against one, beside two copies of the tuned C++. Exits with 1 below 1.8, where the peer reaches that. */
public final class ThreadGain {
    private static final double GOAL = 1.8;
    private static final double SECONDS = 1.5;
    private static final List<String> THREE = Collections.nCopies(3, "");

    private ThreadGain() {}

    public static void main(String[] args) throws IOException, InterruptedException, ExecutionException {
        System.out.printf("%-12s %12s %12s %6s %12s%n", "workload", "Mb/s on one", "on two", "gain", "of the C++");
        boolean met = true;
        for (String workload : LinkSpeed.WORKLOADS) {
            double one = megabits(workload, 1);
            double two = megabits(workload, 2);
            double peer = peerGain(workload);
            System.out.printf(Locale.ROOT, "%-12s %12.1f %12.1f %6.2f %12.2f%n", workload, one, two, two / one, peer);
            met &= !(peer >= GOAL && two / one < GOAL);
        }
        System.exit(met ? 0 : 1);
    }

    private static double megabits(String workload, int threads) throws IOException, InterruptedException {
        return Speed.median(Commands.smradio(workload, threads, THREE, THREE, SECONDS).stream()
                .mapToDouble(Speed::megabitsPerSecond));
    }

    private static double peerGain(String workload) throws IOException, InterruptedException, ExecutionException {
        double alone = Commands.peer(workload, LinkSpeed.TUNED, 2 * SECONDS).megabitsPerSecond();
        FutureTask<Speed> other = new FutureTask<>(() -> Commands.peer(workload, LinkSpeed.TUNED, 2 * SECONDS));
        new Thread(other).start();
        Speed own = Commands.peer(workload, LinkSpeed.TUNED, 2 * SECONDS);
        return (own.megabitsPerSecond() + other.get().megabitsPerSecond()) / alone;
    }
}
