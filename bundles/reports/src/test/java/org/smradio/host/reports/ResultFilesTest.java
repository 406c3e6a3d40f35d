package org.smradio.host.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.simulation.RunResult;
import org.w3c.dom.NodeList;

class ResultFilesTest {
    @TempDir
    Path dir;

    static Stream<RunResult> runs() {
        return Stream.of(
                Runs.run(Runs.curve("usual", 90_000, 4000, 12, 0)),
                Runs.run(Runs.curve("one point", 10)),
                Runs.run(Runs.curve("no errors", 0, 0)),
                Runs.run(Runs.curve("gap", 10, 0, 3)),
                Runs.run(Runs.notBegun("no points")),
                Runs.dopplerSweep(300, 5, 70),
                Runs.papr());
    }

    @ParameterizedTest(name = "run {index}")
    @MethodSource("runs")
    void anyRunGivesFourFilesWhosePagesAreWellFormedAndSelfContained(RunResult run) throws Exception {
        writeAll(run);

        assertThat(fileNames()).containsExactlyInAnyOrderElementsOf(ResultFiles.NAMES);
        for (String name : List.of("plot.svg", "report.html")) {
            assertThat(texts(name, "text")).isNotEmpty();
            assertThat(read(name))
                    .contains("viewBox")
                    .doesNotContain("NaN", "Infinity", "<script", "href", "src=", "url(", "@import", " id=")
                    .hasSizeLessThan(30_000);
        }
    }

    @Test
    void usersTextStaysText() throws Exception {
        String name = "<b>&\"x\" \0\uD800\uFFFF α";
        writeAll(Runs.run(name, Experiment.Axis.SNR, Optional.empty(), true, List.of(Runs.curve(name, 5))));

        String shown = "<b>&\"x\" \uFFFD\uFFFD\uFFFD α";
        assertThat(texts("plot.svg", "text")).filteredOn(shown::equals).hasSize(2);
        assertThat(texts("report.html", "h1")).containsExactly(shown);
        assertThat(texts("report.html", "h3")).containsExactly(shown);
        assertThat(texts("report.html", "p")).contains("Warning: a.yaml:3: " + shown);
    }

    @Test
    void thePlotNamesItsAxesAndExplainsUpperBoundsOnlyWhereThereAreAny() throws Exception {
        writeAll(Runs.run(Runs.curve("A", 9000, 0)));
        assertThat(texts("plot.svg", "text"))
                .contains("Es/N0 (dB)", "Block error rate", "10−3", "A", "95 % interval", "No errors: upper bound");
        assertThat(texts("report.html", "td")).contains("9.00×10−3", "< 3.00×10−6", "no errors");

        writeAll(Runs.dopplerSweep(5, 70, 300));
        assertThat(texts("plot.svg", "text"))
                .contains("channel.doppler_hz (Hz)", "102")
                .doesNotContain("No errors: upper bound");
    }

    @Test
    void anIncompleteRunSaysSo() throws Exception {
        writeAll(Runs.run(
                "T", Experiment.Axis.SNR, Optional.empty(), false, List.of(Runs.curve("A", 5), Runs.notBegun("B"))));

        assertThat(read("report.html")).contains("This run is incomplete.", "No points yet.");
        assertThat(read("plot.svg")).contains("Incomplete run");
    }

    @Test
    void theReportGivesSharedSettingsOnceAndTheOthersWithTheirCurves() throws Exception {
        writeAll(Runs.run(
                Runs.curve("A", 5),
                Runs.curve("B", List.of(Runs.result(Runs.point(0, "zf", Optional.empty()), Runs.rates(5))))));

        assertThat(texts("report.html", "code"))
                .containsOnlyOnce("{type: sc-fdma, fft: 512, subcarriers: 36}", "receiver: mmse", "receiver: zf")
                .contains(Runs.SHA256);
    }

    @ParameterizedTest
    @MethodSource("locales")
    void noFileDependsOnTheLocale(Locale locale) throws IOException {
        RunResult run = Runs.run(Runs.curve("A", 90_000, 12, 0));
        List<String> expected = writeAll(run);
        Locale before = Locale.getDefault();
        Locale.setDefault(locale);
        try {
            assertThat(writeAll(run)).isEqualTo(expected);
        } finally {
            Locale.setDefault(before);
        }
    }

    static Stream<Locale> locales() {
        return Stream.of("de-DE", "ar-EG", "tr-TR").map(Locale::forLanguageTag);
    }

    @Test
    void aFailedWriteNamesTheFileAndLeavesNoLitter() throws IOException {
        Files.createDirectories(dir.resolve("results.csv/kept"));

        assertThatThrownBy(() -> ResultFiles.writeTables(Runs.papr(), dir))
                .isInstanceOf(IOException.class)
                .hasMessageStartingWith("Cannot write " + dir.resolve("results.csv"));
        assertThat(fileNames()).containsExactly("results.csv");
    }

    @Test
    void aFailedWriteLeavesTheOldFileWhole() throws IOException {
        Files.writeString(dir.resolve("results.csv"), "old");
        Files.createDirectory(dir.resolve(".results.csv.tmp"));

        assertThatThrownBy(() -> ResultFiles.writeTables(Runs.papr(), dir)).isInstanceOf(IOException.class);
        assertThat(read("results.csv")).isEqualTo("old");
    }

    @Test
    void tablesAreWrittenOnAnInterruptedThreadIntoANewFolder() throws IOException {
        Thread.currentThread().interrupt();
        try {
            ResultFiles.writeTables(Runs.papr(), dir.resolve("new"));
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(read("new/results.csv")).startsWith("curve,");
    }

    private List<String> writeAll(RunResult run) throws IOException {
        ResultFiles.writeTables(run, dir);
        ResultFiles.writeFigures(run, dir);
        List<String> contents = new ArrayList<>();
        for (String name : ResultFiles.NAMES) {
            contents.add(read(name));
        }
        return contents;
    }

    private String read(String name) throws IOException {
        return Files.readString(dir.resolve(name));
    }

    private List<String> fileNames() throws IOException {
        try (Stream<Path> files = Files.list(dir)) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }

    private List<String> texts(String name, String tag) throws Exception {
        NodeList nodes = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(dir.resolve(name).toFile())
                .getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> nodes.item(i).getTextContent())
                .toList();
    }
}
