package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.smradio.host.output.TemporaryFolder;
import org.smradio.launcher.Program.Finished;

/**
 * Runs on a real standalone cluster, with the Spark that {@code add-spark} downloads. The cluster is started once, so
 * the tests have an order: it gets its workers after the first, and loses one in the second.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SparkIT {
    private static final String EFFORT = "smradio.effort";
    private static final String EXPERIMENT = """
            snr_db: [4, 12, 20]
            tx: 2
            rx: 2
            precoder: {type: codebook, file: my table.csv}
            waveform: flat
            channel: rayleigh
            stop: {block_errors: 3000}
            curves:
              - {receiver: mine}
              - {receiver: ml, precoder: sm, modulation: qpsk}
            """;

    /** Makes the first tasks wait for both workers, so that each gets one. */
    private static final List<String> BOTH_WORKERS = List.of(
            "--spark-conf=spark.cores.max=2",
            "--spark-conf=spark.scheduler.minRegisteredResourcesRatio=1",
            "--spark-conf=spark.scheduler.maxRegisteredResourcesWaitingTime=240s");

    private static final String ONE_SNR = "--set=snr_db=12";
    private static final Pattern MILLIONS_OF_BLOCKS = Pattern.compile("\"blocks\":([0-9]{7,})");

    /** Not a temporary folder: its logs explain a failure, and a killed executor may write to it for a moment. */
    private static final Path FOLDER = Path.of("target/spark-test").toAbsolutePath();

    private static final Map<String, String> ENVIRONMENT =
            Map.of("XDG_DATA_HOME", FOLDER.resolve("user's data").toString(), "SPARK_HOME", "");

    private static Path sparkHome;
    private static String driverJar;
    private static Standalone cluster;

    @BeforeAll
    static void addSparkAndStartAMaster() throws Exception {
        TemporaryFolder.delete(FOLDER);
        Files.createDirectories(FOLDER);
        Files.writeString(FOLDER.resolve("sweep.yaml"), EXPERIMENT);
        Files.writeString(FOLDER.resolve("my table.csv"), "1+1j, 0\n0, 1-1j\n-1, 1j\n-1j, -1\n");
        Path classes = PluginJar.compile(Files.createDirectory(FOLDER.resolve("classes")));
        PluginJar mine = new PluginJar(classes, "mine", 1).over("org.smradio.plugins.receivers.MlPlugin");
        Files.write(Files.createDirectory(FOLDER.resolve("deploy")).resolve("mine.jar"), mine.bytes());
        Files.write(
                Files.createDirectory(FOLDER.resolve("faulty")).resolve("mine.jar"),
                mine.fact("throws", "detect").bytes());

        Finished without = run("none", "--spark=local").await();
        assertThat(without.status()).isEqualTo(2);
        assertThat(without.err()).contains("smradio add-spark");

        driverJar =
                succeeds(new Program(FOLDER, ENVIRONMENT, "add-spark")).out().strip();
        try (Stream<Path> added = Files.list(FOLDER.resolve("user's data/smradio"))) {
            sparkHome = added.filter(dir -> Files.isDirectory(dir.resolve("jars")))
                    .findFirst()
                    .orElseThrow();
        }
        cluster = new Standalone(sparkHome, FOLDER);
    }

    @AfterAll
    static void stopTheCluster() throws IOException {
        if (cluster != null) {
            cluster.close();
            TemporaryFolder.delete(sparkHome);
        }
    }

    private static Program run(String out, String... more) throws IOException {
        return run(Map.of(), out, more);
    }

    private static Program run(Map<String, String> variables, String out, String... more) throws IOException {
        List<String> args = new ArrayList<>(List.of("run", "sweep.yaml", "--out=" + out));
        args.addAll(List.of(more));
        if (args.stream().noneMatch(arg -> arg.startsWith("--deploy"))) {
            args.add("--deploy=deploy");
        }
        Map<String, String> environment = new HashMap<>(ENVIRONMENT);
        environment.putAll(variables);
        return new Program(FOLDER, environment, args.toArray(String[]::new));
    }

    private static String[] onBothWorkers(String... more) throws Exception {
        return Stream.of(List.of("--spark=" + cluster.url(), "--spark-wait=240"), BOTH_WORKERS, List.of(more))
                .flatMap(List::stream)
                .toArray(String[]::new);
    }

    private static Finished succeeds(Program program) throws Exception {
        Finished finished = program.await();
        assertThat(finished.status()).as(finished.err()).isZero();
        return finished;
    }

    private static String fails(Program program) throws Exception {
        Finished finished = program.await();
        assertThat(finished.status()).as(finished.err()).isEqualTo(1);
        assertThat(finished.err()).doesNotContain("\tat ");
        return finished.err();
    }

    private static void assertSameCounts(String out, String other) throws IOException {
        assertThat(Program.counts(FOLDER.resolve(out)))
                .hasSizeGreaterThan(2)
                .isEqualTo(Program.counts(FOLDER.resolve(other)));
    }

    @Test
    @Order(1)
    @EnabledIfSystemProperty(named = EFFORT, matches = ".+")
    void aMasterThatIsNotThereOrHasNoWorkersIsExplained() throws Exception {
        // Bound but not listening, so that nothing else can take the port.
        try (Socket unused = new Socket()) {
            unused.bind(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0));
            assertThat(fails(run("unreachable", "--spark=spark://127.0.0.1:" + unused.getLocalPort())))
                    .contains("cannot be reached: Connection refused");
        }
        assertThat(fails(run("idle", "--spark=" + cluster.url(), "--spark-wait=45")))
                .contains("has given no cores for 45 s. It has no workers");
        assertThat(run("typo", "--spark=127.0.0.1:7077").await().err()).contains("Give spark://HOST:PORT");
    }

    @Test
    @Order(2)
    void countsEqualALocalRunsWithAUsersPluginAndDataThoughAWorkerIsKilled() throws Exception {
        Path stalled = FOLDER.resolve("stalled");
        cluster.addWorker("steady", Map.of());
        Process doomed = cluster.addWorker("doomed", Map.of("MINE_STALLS", stalled.toString()));
        Program onSpark = run("spark", onBothWorkers());
        succeeds(run("local"));

        LiveLink.await(() -> Files.exists(stalled) || !onSpark.isAlive());
        assertThat(onSpark.isAlive()).as(onSpark.err()).isTrue();
        cluster.kill(doomed);

        Finished finished = succeeds(onSpark);
        assertSameCounts("spark", "local");
        assertThat(finished.err()).doesNotContain(" INFO ", " WARN ");
        assertThat(FOLDER.resolve("spark/spark.log")).content().contains("Lost executor");
        assertThat(FOLDER.resolve("spark/results.json")).content().containsPattern("\"kernels\": ?\"vector");
        try (Stream<Path> logs = Files.find(FOLDER.resolve("steady"), 3, (file, facts) -> file.endsWith("stderr"))) {
            assertThat(logs.findFirst().orElseThrow())
                    .content()
                    .contains(Files.readAllLines(Program.HOME.resolve("lib/vector.options")));
        }
    }

    @Test
    @Order(3)
    @EnabledIfSystemProperty(named = EFFORT, matches = ".+")
    void afterCtrlCOrAKillTheRunGoesOnLocallyToTheSameCounts() throws Exception {
        // Its executors have vectors of another width.
        cluster.addWorker("narrow", Map.of("JAVA_TOOL_OPTIONS", "-XX:MaxVectorSize=32"));
        for (String signal : List.of("TERM", "KILL")) {
            Program onSpark = run(signal, onBothWorkers(ONE_SNR, "--set=stop={blocks: 1e12}"));
            Path checkpoint = FOLDER.resolve(signal).resolve("checkpoint.json");
            LiveLink.await(() -> Files.exists(checkpoint)
                    && MILLIONS_OF_BLOCKS.matcher(Files.readString(checkpoint)).find());
            List<ProcessHandle> driver =
                    ProcessHandle.of(onSpark.pid()).orElseThrow().children().toList();
            if (signal.equals("TERM")) {
                // As Ctrl-C, which a terminal sends to both, but which a background job ignores.
                driver.forEach(ProcessHandle::destroy);
            }
            onSpark.signal(signal);

            Finished stopped = onSpark.await();
            assertThat(stopped.status()).isEqualTo(signal.equals("TERM") ? 143 : 137);
            assertThat(stopped.err().contains("Stopped. All work so far")).isEqualTo(signal.equals("TERM"));
            assertThat(driver).hasSize(1);
            LiveLink.await(() -> driver.get(0).info().command().isEmpty());
            long furthest = MILLIONS_OF_BLOCKS
                    .matcher(Files.readString(checkpoint))
                    .results()
                    .mapToLong(blocks -> Long.parseLong(blocks.group(1)))
                    .max()
                    .orElseThrow();
            String further = "--set=stop={blocks: %d}".formatted(furthest + 100_000);
            assertThat(succeeds(run(signal, ONE_SNR, further)).err()).contains("will continue from stored counts");
            succeeds(run(signal + "-local", ONE_SNR, further));
            assertSameCounts(signal, signal + "-local");
        }
    }

    @Test
    @Order(4)
    @EnabledIfSystemProperty(named = EFFORT, matches = ".+")
    void papersGivesTheLocalFigures() throws Exception {
        List<String> figures = List.of("lpsm-8", "lpsm-5");
        for (String[] where : List.of(onBothWorkers("--out=papers"), new String[] {"--out=papers-local"})) {
            succeeds(new Program(
                    FOLDER,
                    ENVIRONMENT,
                    Stream.of(List.of("papers", "--quick"), figures, List.of(where))
                            .flatMap(List::stream)
                            .toArray(String[]::new)));
        }

        for (String figure : figures) {
            assertSameCounts("papers/" + figure, "papers-local/" + figure);
        }
    }

    @Test
    @Order(5)
    @EnabledIfSystemProperty(named = EFFORT, matches = ".+")
    void sparkSubmitRunsTheSameCommand() throws Exception {
        succeeds(run("local"));
        Path said = FOLDER.resolve("submit.txt");
        // This is the class that bin/spark-submit starts; Maven's jars come without the scripts.
        ProcessBuilder submit = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                        "--add-opens=java.base/java.nio=ALL-UNNAMED",
                        "-cp",
                        sparkHome.resolve("jars") + "/*",
                        "org.apache.spark.deploy.SparkSubmit",
                        "--master",
                        cluster.url(),
                        driverJar,
                        "run",
                        "sweep.yaml",
                        "--deploy=deploy",
                        "--out=submitted")
                .directory(FOLDER.toFile())
                .redirectErrorStream(true)
                .redirectOutput(said.toFile());
        submit.environment().put("SPARK_LOCAL_IP", "127.0.0.1");

        assertThat(submit.start().waitFor()).as(() -> said.toString()).isZero();
        assertThat(said)
                .content()
                .contains("cores from Spark at " + cluster.url())
                .doesNotContain(" INFO ");
        assertSameCounts("submitted", "local");
    }

    @Test
    @Order(6)
    @EnabledIfSystemProperty(named = EFFORT, matches = ".+")
    void thePlainKernelsHereMeanThePlainKernelsThere() throws Exception {
        Map<String, String> plain = Map.of("SMRADIO_VECTOR", "off");
        succeeds(run(plain, "plain", "--spark=" + cluster.url()));
        succeeds(run(plain, "plain-local"));

        assertSameCounts("plain", "plain-local");
        assertThat(FOLDER.resolve("plain/results.json")).content().contains("smradio.vector=off");
        assertThat(fails(run(
                        "mixed",
                        "--spark=" + cluster.url(),
                        "--spark-conf=spark.executor.extraJavaOptions=-Dsmradio.vector=off")))
                .contains("round differently", "SMRADIO_VECTOR=off");
    }

    @Test
    @Order(7)
    @EnabledIfSystemProperty(named = EFFORT, matches = ".+")
    void aPluginThatThrowsOnAnExecutorIsNamedByItsCurve() throws Exception {
        assertThat(fails(run("thrown", "--spark=" + cluster.url(), "--deploy=faulty")))
                .containsPattern(
                        "sweep.yaml:9: the curve .* failed: .*no luck in detect at Mine.java:\\d+ \\(on the executor at 127.0.0.1\\)");
    }
}
