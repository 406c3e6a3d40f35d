package org.smradio.benchmarks;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** The time to the first point, and what ten times the work costs. Exits with 1 past 5 s, or if memory grows. */
public final class Growth {
    private static final String WORKLOAD = "lpsm-2x4";
    private static final double FIRST_POINT_SECONDS = 5;
    private static final double MOST_MEMORY = 1.15;
    private static final double MOST_TIME = 12;
    private static final Pattern POINT = Pattern.compile("\\de-0\\d");

    private Growth() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path out = Files.createTempDirectory("smradio-benchmark");
        boolean met;
        try {
            double first = Speed.median(DoubleStream.of(firstPoint(out, 1), firstPoint(out, 2), firstPoint(out, 3)));
            System.out.printf(Locale.ROOT, "The first point of the README's experiment: %.1f s%n%n", first);
            System.out.printf("%-40s %6s %s%n", "ten times the", "time", "resident MB");
            met = first < FIRST_POINT_SECONDS;
            met &= blocks(out);
            met &= recording();
            subcarriers();
        } finally {
            Commands.delete(out);
        }
        System.exit(met ? 0 : 1);
    }

    private static double firstPoint(Path out, int round) throws IOException, InterruptedException {
        Path file = Commands.ROOT.resolve("experiments/examples/lpsm-and-glpsm.yaml");
        long start = System.nanoTime();
        Process run = Commands.inSmallHeap("run", file.toString(), "--out=" + out.resolve("first" + round))
                .redirectErrorStream(true)
                .start();
        try (BufferedReader lines = run.inputReader(StandardCharsets.UTF_8)) {
            if (lines.lines().noneMatch(POINT.asPredicate())) {
                throw new IOException("No point came.");
            }
            return (System.nanoTime() - start) * 1e-9;
        } finally {
            run.destroy();
            run.waitFor();
        }
    }

    private static boolean blocks(Path out) throws IOException, InterruptedException {
        double[] seconds = new double[2];
        double[] resident = new double[2];
        for (int i = 0; i < 2; i++) {
            Path folder = out.resolve("blocks" + i);
            resident[i] = new Watched(Commands.inSmallHeap(
                            "run",
                            Commands.workload(WORKLOAD),
                            "--out=" + folder,
                            "--threads=1",
                            "--set=curves=[{label: warm, seed: 2, stop: {blocks: 2e6}}, {label: timed, stop: {blocks: %s}}]"
                                    .formatted(i == 0 ? "1e6" : "1e7")))
                    .peakResidentMb();
            seconds[i] = Commands.speeds(folder).get(1).seconds();
        }
        return report("blocks (1e6 to 1e7)", seconds[1] / seconds[0], resident[0], resident[1]);
    }

    private static boolean recording() throws IOException, InterruptedException {
        try (Replays replays = new Replays("lpsm", 30, "front_end={cfo_hz: 5000, clock_ppm: 10}")) {
            Replays.Result brief = replays.receive(false, 3);
            Replays.Result whole = replays.receive(false, 30);
            double time = whole.number("/seconds") / brief.number("/seconds");
            return report(
                    "recording (3 s to 30 s)",
                    time,
                    brief.process().peakResidentMb(),
                    whole.process().peakResidentMb());
        }
    }

    /** The transforms grow as N·log N, which is 14.8 times; all else as N. */
    private static void subcarriers() throws IOException, InterruptedException {
        List<String> sizes =
                List.of("waveform: {subcarriers: 120, fft: 2048}", "waveform: {subcarriers: 1200, fft: 2048}");
        List<Speed> speeds = Commands.smradio(WORKLOAD, sizes, sizes, 2);
        double time = 10 * speeds.get(0).megabitsPerSecond() / speeds.get(1).megabitsPerSecond();
        System.out.printf(Locale.ROOT, "%-40s %6.1f%n", "subcarriers (120 to 1,200)", time);
    }

    private static boolean report(String what, double time, double before, double after) {
        System.out.printf(Locale.ROOT, "%-40s %6.1f %.0f, then %.0f%n", what, time, before, after);
        return time < MOST_TIME && after < MOST_MEMORY * before;
    }
}
