package org.smradio.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** {@code smradio rx} with the heavy receiver {@code ep}, on one decoder thread and on one for each core. */
public final class DecoderThreads {
    private static final double SECONDS = 0.5;

    /** The first half warms the compiler up, and the second is timed. */
    private static final int REPEATS = 40;

    private DecoderThreads() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        int cores = Runtime.getRuntime().availableProcessors();
        System.out.printf("%-12s %26s %14s %6s%n", "link", "times real time, 1 thread", cores + " threads", "gain");
        for (String link : args.length == 0 ? List.of("lpsm", "glpsm") : List.of(args)) {
            try (Replays replays = new Replays(link, SECONDS, "channel.doppler_hz=110")) {
                replays.replaceData(List.of(replays.data()), REPEATS);
                double one = factor(replays, 1);
                double all = factor(replays, cores);
                System.out.printf(Locale.ROOT, "%-12s %26.2f %14.2f %6.2f%n", link, one, all, all / one);
            }
        }
    }

    private static double factor(Replays replays, int threads) throws IOException, InterruptedException {
        Replays.Result replay =
                replays.receive(false, 2 * REPEATS * SECONDS, "--set=receiver=ep", "--threads=" + threads);
        return replays.factor(replay, 0.5, 1);
    }
}
