package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.BundleException;

/** What one run of the papers leaves to the next. The built program runs, with short copies of two figures. */
class PapersCommandIT {
    private static final Path PROGRAM = Path.of("target/smradio").toAbsolutePath();
    private static final List<String> LINKED = List.of("bundles", "lib");

    @TempDir
    private static Path home;

    private static Host host;

    @TempDir
    private Path dir;

    private String printed = "";

    @BeforeAll
    static void start() throws IOException, BundleException {
        for (String folder : LINKED) {
            Files.createSymbolicLink(home.resolve(folder), PROGRAM.resolve(folder));
        }
        Files.createDirectory(home.resolve("experiments"));
        host = Host.start(home);
    }

    @AfterAll
    static void stop() throws IOException, BundleException {
        host.close();
        for (String folder : LINKED) {
            Files.delete(home.resolve(folder));
        }
    }

    @BeforeEach
    void copyFigures() throws IOException {
        for (String file : List.of("experiments/lpsm-5.yaml", "experiments/lpsm-6.yaml")) {
            String yaml = Files.readString(PROGRAM.resolve(file));
            Files.writeString(home.resolve(file), yaml.replaceFirst("blocks: \\d+", "blocks: 320"));
        }
    }

    private void papers(int status, String... args) throws BundleException {
        StringWriter text = new StringWriter();
        String[] line = Stream.concat(Stream.of("papers", "--out", dir.toString()), Stream.of(args))
                .toArray(String[]::new);
        int actual = host.run(new PrintWriter(text), new PrintWriter(text), line);
        printed = text.toString();
        assertThat(actual).as(printed).isEqualTo(status);
    }

    private String read(String file) throws IOException {
        return Files.readString(dir.resolve(file));
    }

    private List<String> rows(String figure) throws IOException {
        return read("claims.csv")
                .lines()
                .filter(row -> row.startsWith(figure + ","))
                .toList();
    }

    @Test
    void aQuickRunIsMarkedAndAFullOneGoesOnFromItsCounts() throws Exception {
        papers(0, "lpsm-5", "--quick");
        assertThat(read("claims.csv")).startsWith("figure,claim,paper,measured,verdict\r\n");
        assertThat(rows("lpsm-5"))
                .isNotEmpty()
                .allSatisfy(row -> assertThat(row).contains("(quick run)").endsWith(",too short to judge"));
        assertThat(read("report.html"))
                .contains(
                        "<svg",
                        "quick run",
                        "Not run:</b> lpsm-6",
                        ">smradio papers lpsm-5<",
                        "href=\"lpsm-5/report.html\"");
        assertThat(dir.resolve("lpsm-5/report.html")).exists();
        assertThat(read("lpsm-5/plot.svg")).contains("quick run");

        papers(0, "lpsm-5");
        assertThat(printed).contains("5 will continue from stored counts");
        assertThat(read("report.html") + read("claims.csv") + read("lpsm-5/plot.svg"))
                .doesNotContain("quick run");
    }

    @Test
    void aQuickRunKeepsAFullOne() throws Exception {
        papers(0, "lpsm-5");
        String before = read("claims.csv") + read("lpsm-5/results.csv");
        papers(0, "lpsm-5", "--quick");
        assertThat(printed).contains("Keeping its stored full run").doesNotContain("Moved");
        assertThat(read("claims.csv") + read("lpsm-5/results.csv")).isEqualTo(before);
    }

    @Test
    void runningOneFigureKeepsTheRowsOfAnotherOrSaysWhyNot() throws Exception {
        papers(0, "lpsm-5", "--quick");
        List<String> before = rows("lpsm-5");
        papers(0, "lpsm-6");
        assertThat(rows("lpsm-5")).isNotEmpty().isEqualTo(before);

        Path file = home.resolve("experiments/lpsm-5.yaml");
        Files.writeString(file, "seed: 2\n" + Files.readString(file));
        papers(0, "lpsm-6");
        assertThat(rows("lpsm-5")).isEmpty();
        assertThat(printed).containsPattern("Left out of the report.*lpsm-5");
    }

    @Test
    void aFigureThatHasLostACurveIsRefusedAtOnceAndCostsNoOtherItsReport() throws Exception {
        Path file = home.resolve("experiments/lpsm-5.yaml");
        Files.writeString(file, Files.readString(file).replace("label: OFDM", "label: Mine"));
        papers(2, "lpsm-5");
        assertThat(printed).contains("need the curve \"OFDM\"", "Mine", "smradio run");
        assertThat(dir).isEmptyDirectory();

        Files.createDirectory(dir.resolve("lpsm-5"));
        papers(0, "lpsm-6", "--quick");
        assertThat(printed).containsPattern("Left out of the report.*lpsm-5");
    }

    @Test
    void badInputIsRefusedBeforeAnythingIsWritten() throws Exception {
        papers(2, "lpsm-5", "lspm-6");
        assertThat(printed).contains("Did you mean lpsm-6?");
        assertThat(dir).isEmptyDirectory();

        Files.writeString(dir.resolve("results.csv"), "");
        papers(2, "lpsm-5");
        assertThat(printed).contains("whose report this would replace", "--out");
    }
}
