package org.smradio.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.smradio.dsp.simd.Simd;
import org.smradio.host.experiment.ExperimentReader;
import org.smradio.host.experiment.Point;
import org.smradio.host.phy.plugin.ClassPathCatalog;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.engine.Simulator;
import org.smradio.host.simulation.engine.Task;

/**
 * Whole links beside Sionna, on one thread and in CPU time on both sides. Exits with 1 if a ratio is below its goal.
 */
public final class SionnaSpeed {
    /** A link of benchmarks/workloads, and the least ratio that it must keep. */
    private record Workload(String name, double goal) {}

    private static final List<Workload> WORKLOADS = List.of(
            new Workload("uncoded-lmmse", 30),
            new Workload("uncoded-ep", 30),
            new Workload("uncoded-kbest", 5),
            new Workload("coded-lmmse", 42),
            new Workload("coded-ep", 30),
            new Workload("coded-idd-ep", 10),
            new Workload("awgn-ldpc", 41));

    private static final int ROUNDS = 3;
    private static final double SECONDS = 2;
    private static final double WARM_UP_SECONDS = 3;
    private static final int BATCHES_IN_A_TASK = 16;
    private static final ThreadMXBean CLOCK = ManagementFactory.getThreadMXBean();

    /** A line of sionna_side.py. */
    private static final Pattern RESULT =
            Pattern.compile("mbit_per_s=(\\S+) ber=\\S+ \\((\\d+)/(\\d+)\\) bler=\\S+ \\(\\d+/(\\d+)\\)");

    private SionnaSpeed() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        List<String> known = WORKLOADS.stream().map(Workload::name).toList();
        List<String> chosen = args.length > 1 ? List.of(args).subList(1, args.length) : known;
        if (args.length == 0 || !Files.isExecutable(Path.of(args[0])) || !known.containsAll(chosen)) {
            System.err.println("Give the path of a Python that has Sionna, which benchmarks/sionna/setup builds,"
                    + " and then any of: " + String.join(", ", known));
            System.exit(2);
        }
        System.out.printf(
                "JDK %d, %s, medians of %d rounds%n%n", Runtime.version().feature(), Simd.description(), ROUNDS);
        System.out.printf(
                "%-14s %8s %10s %12s %10s %6s%n", "workload", "Mb/s", "BER", "Sionna Mb/s", "its BER", "ratio");
        boolean met = true;
        for (Workload workload : WORKLOADS) {
            if (chosen.contains(workload.name())) {
                met &= compare(args[0], workload);
            }
        }
        System.exit(met ? 0 : 1);
    }

    private static boolean compare(String python, Workload workload) throws IOException, InterruptedException {
        Point point = ExperimentReader.read(
                        Path.of(Commands.workload(workload.name())), List.of(), new ClassPathCatalog())
                .curves()
                .get(0)
                .points()
                .get(0);
        double snrDb = point.snr().orElseThrow().snrDb();
        List<Speed> ours = smradio(Simulator.of(point.measurement()), (float) Math.pow(10, -snrDb / 10));
        List<Speed> theirs = sionna(python, workload.name(), snrDb);
        double ratio = speed(ours) / speed(theirs);
        System.out.printf(
                Locale.ROOT,
                "%-14s %8.2f %10.2e %12.4f %10.2e %6.1f%n",
                workload.name(),
                speed(ours),
                ber(ours),
                speed(theirs),
                ber(theirs),
                ratio);
        return ratio >= workload.goal();
    }

    private static List<Speed> smradio(Simulator simulator, float noiseVariance) {
        List<Speed> rounds = new ArrayList<>();
        int blocks = BATCHES_IN_A_TASK * simulator.blocksPerBatch();
        long next = 0;
        for (int round = 0; round <= ROUNDS; round++) {
            long first = next;
            long bits = 0;
            long errors = 0;
            long start = CLOCK.getCurrentThreadCpuTime();
            double seconds = 0;
            for (; seconds < (round == 0 ? WARM_UP_SECONDS : SECONDS); next += blocks) {
                Task task = new Task(next, blocks, Long.MAX_VALUE, noiseVariance);
                ErrorTally tally = (ErrorTally) simulator.run(task, () -> false).tally();
                bits += tally.bits();
                errors += tally.bitErrors();
                seconds = (CLOCK.getCurrentThreadCpuTime() - start) / 1e9;
            }
            rounds.add(new Speed((double) (next - first), (double) bits, (double) errors / bits, seconds));
        }
        return rounds.subList(1, rounds.size());
    }

    private static List<Speed> sionna(String python, String workload, double snrDb)
            throws IOException, InterruptedException {
        String output = Commands.output(new ProcessBuilder(
                python,
                Commands.ROOT.resolve("benchmarks/sionna/sionna_side.py").toString(),
                workload,
                Double.toString(SECONDS),
                "--snr-db=" + String.join(",", Collections.nCopies(ROUNDS, Double.toString(snrDb)))));
        return RESULT.matcher(output)
                .results()
                .map(line -> {
                    double bits = Double.parseDouble(line.group(3));
                    return new Speed(
                            Double.parseDouble(line.group(4)),
                            bits,
                            Double.parseDouble(line.group(2)) / bits,
                            bits / 1e6 / Double.parseDouble(line.group(1)));
                })
                .toList();
    }

    private static double speed(List<Speed> rounds) {
        return Speed.median(rounds.stream().mapToDouble(Speed::megabitsPerSecond));
    }

    private static double ber(List<Speed> rounds) {
        return rounds.stream().mapToDouble(round -> round.ber() * round.bits()).sum()
                / rounds.stream().mapToDouble(Speed::bits).sum();
    }
}
