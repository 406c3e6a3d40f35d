package org.smradio.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What Spark costs, read from its own event log, on a master and two one-core workers that the driver starts. Exits
 * with 1 if the executors spend 5 % of their time or more outside tasks' code.
 */
public final class SparkCost {
    private static final String MASTER = "local-cluster[2,1,1024]";
    private static final int LONG_RUN_SECONDS = 60;
    private static final double MOST_OVERHEAD = 0.05;

    /** An executor's first tasks start Felix and wait for the compiler. */
    private static final long WARM_UP_MILLIS = 15_000;

    /** Times in milliseconds. {@code ran} leaves out all that Spark does before and after the task's code. */
    private record Task(String executor, long launched, long finished, long ran) {}

    /** {@code driverMillis} is the processor time of smradio and Spark's driver together, by the time of day. */
    private record Run(List<Task> tasks, NavigableMap<Long, Long> driverMillis) {}

    private SparkCost() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Commands.output(new ProcessBuilder(Commands.ROOT.resolve("smradio").toString(), "add-spark"));

        List<Task> tasks = warm(
                run("stop={blocks: 1e12, seconds: " + LONG_RUN_SECONDS + "}").tasks());
        double span = byExecutor(tasks).values().stream()
                .mapToLong(
                        own -> own.get(own.size() - 1).finished() - own.get(0).launched())
                .sum();
        double ran = tasks.stream().mapToLong(Task::ran).sum();
        System.out.printf(
                Locale.ROOT,
                "one long point: %d tasks of %.2f s, %.0f ms between them on a core, overhead %.1f %%%n",
                tasks.size(),
                ran / tasks.size() / 1000,
                (span - ran) / tasks.size(),
                100 * (1 - ran / span));

        // Each point is one task and one job, which is the dearest case for the driver.
        Run brief = run("stop={blocks: 16}", "snr_db=0:0.01:9.99", "curves=[{seed: 1}, {seed: 2}]");
        List<Task> late =
                brief.tasks().subList(brief.tasks().size() / 2, brief.tasks().size());
        long from = late.get(0).launched();
        long to = late.get(late.size() - 1).launched();
        long used = brief.driverMillis().floorEntry(to).getValue()
                - brief.driverMillis().floorEntry(from).getValue();
        System.out.printf(
                Locale.ROOT,
                "brief points: %d tasks, %.0f a second, %.1f ms of the driver's processor for each%n",
                late.size(),
                1000.0 * late.size() / (to - from),
                (double) used / late.size());
        System.exit(1 - ran / span < MOST_OVERHEAD ? 0 : 1);
    }

    private static Run run(String... overrides) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("smradio-benchmark");
        Path events = Files.createDirectory(folder.resolve("events"));
        List<String> command = new ArrayList<>(List.of(
                Commands.ROOT.resolve("smradio").toString(),
                "run",
                Commands.workload("lpsm-2x4"),
                "--out=" + folder.resolve("out"),
                "--spark=" + MASTER));
        Stream.of("enabled=true", "compress=false", "rolling.enabled=false", "dir=" + events.toUri())
                .forEach(setting -> command.add("--spark-conf=spark.eventLog." + setting));
        Stream.of(overrides).forEach(override -> command.add("--set=" + override));
        Path said = folder.resolve("said.txt");
        Process smradio = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(said.toFile())
                .start();
        NavigableMap<Long, Long> driverMillis = new TreeMap<>();
        while (!smradio.waitFor(200, TimeUnit.MILLISECONDS)) {
            driverMillis.put(
                    System.currentTimeMillis(),
                    Stream.concat(Stream.of(smradio.toHandle()), smradio.children())
                            .flatMap(process -> process.info().totalCpuDuration().stream())
                            .mapToLong(Duration::toMillis)
                            .sum());
        }
        if (smradio.exitValue() != 0) {
            throw new IOException("smradio failed:\n" + Files.readString(said));
        }
        List<Task> tasks = tasks(events);
        Commands.delete(folder);
        return new Run(tasks, driverMillis);
    }

    /** Those that ran to their end, in the order of their starts. */
    private static List<Task> tasks(Path events) throws IOException {
        try (Stream<Path> files = Files.list(events)) {
            Path log = files.filter(file -> !file.getFileName().toString().startsWith("."))
                    .findFirst()
                    .orElseThrow();
            return Files.readAllLines(log).stream()
                    .filter(line -> line.contains("\"SparkListenerTaskEnd\"") && line.contains("\"Success\""))
                    .map(line -> new Task(
                            field(line, "Executor ID"),
                            Long.parseLong(field(line, "Launch Time")),
                            Long.parseLong(field(line, "Finish Time")),
                            Long.parseLong(field(line, "Executor Run Time"))))
                    .sorted(Comparator.comparingLong(Task::launched))
                    .toList();
        }
    }

    private static String field(String event, String name) {
        Matcher value = Pattern.compile("\"" + name + "\":\"?([0-9]+)").matcher(event);
        if (!value.find()) {
            throw new IllegalStateException("Spark's event has no " + name + ": " + event);
        }
        return value.group(1);
    }

    private static List<Task> warm(List<Task> tasks) {
        return byExecutor(tasks).values().stream()
                .flatMap(own ->
                        own.stream().filter(task -> task.launched() > own.get(0).launched() + WARM_UP_MILLIS))
                .toList();
    }

    private static Map<String, List<Task>> byExecutor(List<Task> tasks) {
        return tasks.stream().collect(Collectors.groupingBy(Task::executor));
    }
}
