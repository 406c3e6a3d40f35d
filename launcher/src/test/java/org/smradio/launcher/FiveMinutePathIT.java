package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.launcher.project.PluginProject;

/** From the unpacked archive to a plugin of each kind at work, by the commands that new-plugin prints. */
class FiveMinutePathIT {
    private static final String REACTOR = """
            <project>
              <modelVersion>4.0.0</modelVersion>
              <groupId>local</groupId><artifactId>all</artifactId><version>1</version><packaging>pom</packaging>
              <modules>%s</modules>
            </project>
            """;

    private static final Map<String, List<String>> COMMANDS = new HashMap<>();

    private static Installation installed;
    private static Path projects;

    /** Modulations are often named by a number first, which a Java name cannot be. */
    private static String name(String kind) {
        return kind.equals("modulation") ? "16star" : "my-" + kind;
    }

    @BeforeAll
    static void writeAndBuildAProjectOfEachKind(@TempDir Path outside) throws Exception {
        installed = new Installation(outside);
        projects = Files.createDirectory(outside.resolve("my work"));
        for (String kind : PluginProject.KINDS) {
            String told =
                    installed.run(projects, "new-plugin", kind, name(kind)).out();
            List<String> lines = told.lines().map(String::strip).toList();
            assertThat(lines).containsSequence("cd " + name(kind), "mvn package");
            COMMANDS.put(
                    kind,
                    lines.stream().filter(line -> line.startsWith("smradio ")).toList());
        }

        // One Maven for all of them. They do not inherit from this file.
        String modules = PluginProject.KINDS.stream()
                .map(kind -> "<module>" + name(kind) + "</module>")
                .collect(Collectors.joining());
        Files.writeString(projects.resolve("pom.xml"), REACTOR.formatted(modules));
        String log = Installation.output(
                projects,
                "env",
                "JAVA_HOME=" + System.getProperty("java.home"),
                "JAVA_TOOL_OPTIONS=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
                Path.of(System.getProperty("maven.home"), "bin/mvn").toString(),
                "-B",
                "-ntp",
                "--fail-at-end",
                "-Dmaven.repo.local=" + System.getProperty("maven.repository"),
                "package");

        assertThat(log.lines().filter(line -> line.endsWith("Tests run: 1, Failures: 0, Errors: 0, Skipped: 0")))
                .as(log)
                .hasSameSizeAs(PluginProject.KINDS);
    }

    /** The arguments of one printed command, and some more. */
    private static String[] printed(String kind, int index, String... more) {
        return Stream.concat(
                        Stream.of(COMMANDS.get(kind).get(index).split(" +#.*| +"))
                                .skip(1),
                        Stream.of(more))
                .toArray(String[]::new);
    }

    /** Runs one point of the project's experiment, and gives the bit error rates by curve. */
    private static Map<String, Double> simulate(String kind, String point, int blocks) throws Exception {
        Path project = projects.resolve(name(kind));
        installed.run(project, printed(kind, 0, "--set", point, "--set", "stop={blocks: " + blocks + "}"));

        assertThat(project.resolve("results/experiment/plot.svg")).content().contains(name(kind));
        List<String> rows = Files.readAllLines(project.resolve("results/experiment/results.csv"));
        int ber = List.of(rows.get(0).split(",")).indexOf("ber");
        return rows.stream()
                .skip(1)
                .map(row -> row.split(","))
                .collect(Collectors.toMap(cells -> cells[0], cells -> Double.valueOf(cells[ber])));
    }

    /** Each order is the one that the experiment's first line promises. */
    @ParameterizedTest
    @CsvSource({
        "modulation, snr_db=16, 20000, 16-QAM, 16-PSK",
        "channel, snr_db=20, 6000, ETU, One path",
        "random-channel, snr_db=20, 6000, ETU, One path",
        "estimator, snr_db=3, 200, Smoothed, Least squares",
        "code, ebn0_db=3, 400, Convolutional, Uncoded"
    })
    void itLiesBetweenTwoBuiltInOnes(String kind, String point, int blocks, String better, String worse)
            throws Exception {
        Map<String, Double> ber = simulate(kind, point, blocks);

        assertThat(ber.get(name(kind))).isStrictlyBetween(ber.get(better), ber.get(worse));
    }

    @Test
    void thePrecoderIsALittleWorseThanSm() throws Exception {
        Map<String, Double> ber = simulate("precoder", "snr_db=3", 100_000);

        assertThat(ber.get("my-precoder")).isStrictlyBetween(ber.get("SM"), 1.3 * ber.get("SM"));
    }

    @Test
    void theGroupPrecoderHasMoreDiversityThanSm() throws Exception {
        Map<String, Double> ber = simulate("group-precoder", "ebn0_db=9", 3000);

        assertThat(ber.get("my-group-precoder")).isStrictlyBetween(0.0, ber.get("SM") / 2);
    }

    @Test
    void theAdaptivePrecoderBeatsSmAndLosesWithOutdatedFeedback() throws Exception {
        Map<String, Double> ber = simulate("adaptive-precoder", "snr_db=6", 20_000);

        assertThat(ber.get("Delayed by 2 ms")).isStrictlyBetween(ber.get("my-adaptive-precoder"), ber.get("SM"));
    }

    @Test
    void theWaveformLiesOnOfdm() throws Exception {
        Map<String, Double> ber = simulate("waveform", "snr_db=3", 300);

        assertThat(ber.get("my-waveform")).isPositive().isCloseTo(ber.get("OFDM"), withinPercentage(1));
    }

    @Test
    void theReceiverLiesOnMmseAmongThePapersReceivers() throws Exception {
        Map<String, Double> ber = simulate("receiver", "snr_db=4", 1000);

        assertThat(ber.get("my-receiver"))
                .isCloseTo(ber.get("mmse"), withinPercentage(1))
                .isStrictlyBetween(ber.get("immse"), ber.get("zf"));
    }

    @Test
    void theReceiverTakesOverALiveLink() throws Exception {
        Path project = projects.resolve("my-receiver");
        String[] args = Stream.of(printed("receiver", 1, "--port=0")).skip(1).toArray(String[]::new);

        try (LiveLink link = new LiveLink(installed::instead, project, args)) {
            LiveLink.await(() -> link.count("frames_ok") > 0);
            Program.Finished swap = link.start(printed("receiver", 2)).await();
            assertThat(swap.status()).as(swap.err()).isZero();
            long before = link.count("frames_ok");
            LiveLink.await(() -> link.count("frames_ok") > before + 3);
            assertThat(link.receiver()).isEqualTo("my-receiver");
            link.ctl("stop");
            assertThat(link.program().await().out()).containsPattern("my-receiver.*: [1-9]\\d* ok");
        }

        assertThat(summary(project.resolve("results/link"))).containsEntry("/swap_count", "1");
    }

    @Test
    void theRadioCarriesFramesWithoutLoopbacksNoise() throws Exception {
        Path project = projects.resolve("my-radio");

        installed.run(project, printed("radio", 0, "--port=0"));
        installed.run(project, printed("radio", 1, "--port=0"));

        Map<String, String> mine = summary(project.resolve("results/mine"));
        double loopbackDb =
                Double.parseDouble(summary(project.resolve("results/loopback")).get("/snr_db"));
        assertThat(Long.valueOf(mine.get("/bits"))).isPositive();
        assertThat(mine).containsEntry("/bit_errors", "0");
        assertThat(Double.valueOf(mine.get("/snr_db"))).isGreaterThan(loopbackDb + 20);
    }

    private static Map<String, String> summary(Path results) throws IOException {
        return JsonText.byPointer(Files.readAllBytes(results.resolve("link.json")));
    }

    @Test
    void aProjectThatExistsIsLeftAlone() throws Exception {
        Path pom = projects.resolve("my-code/pom.xml");
        String mine = Files.readString(pom) + "<!-- My work. -->";
        Files.writeString(pom, mine);

        Program.Finished again = installed
                .start(projects, Map.of(), "new-plugin", "radio", "my-code")
                .await();

        assertThat(again.status()).isEqualTo(2);
        assertThat(again.err()).startsWith("my-code exists already.");
        assertThat(pom).hasContent(mine);
    }
}
