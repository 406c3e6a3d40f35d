package org.smradio.host.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.ExperimentReader;
import org.smradio.host.reports.markup.Markup;
import org.smradio.host.simulation.RunResult;
import org.smradio.host.simulation.fixtures.Links;

/** The copy of an experiment repeats its run, and never takes the place of a user's file. */
class ExperimentCopyTest {
    private static final String LINK = """
            # My <first> link
            snr_db: 4
            tx: 2
            waveform: flat
            channel: rayleigh
            receiver: ml
            precoder: {type: codebook, file: data/book.csv}
            stop: {blocks: 200}
            """;

    @TempDir
    private Path dir;

    private Path out;
    private Path file;

    @BeforeEach
    void writeTheUsersFiles() throws IOException {
        out = dir.resolve("my results");
        file = Files.writeString(dir.resolve("uplink.yaml"), LINK);
        Files.writeString(Files.createDirectory(dir.resolve("data")).resolve("book.csv"), "1,0\n0,1\n");
    }

    private static RunResult run(Path experiment, Path folder, String... overrides) throws Exception {
        return Folders.run(ExperimentReader.read(experiment, List.of(overrides), Links.CATALOG), folder, 1);
    }

    private void assertRepeats(Path copy, RunResult original) throws Exception {
        RunResult again = run(copy, Files.createTempDirectory(dir, "again"));

        assertThat(Folders.outcomes(again)).isEqualTo(Folders.outcomes(original));
        assertThat(again.experiment().title()).isEqualTo(original.experiment().title());
        assertThat(again.experiment().curves())
                .extracting(Curve::name)
                .isEqualTo(
                        original.experiment().curves().stream().map(Curve::name).toList());
    }

    static Stream<String> layouts() {
        return Stream.of(
                LINK,
                "\uFEFF" + LINK.replace("\n", "\r\n").strip(),
                "---\n" + LINK + "...\n",
                LINK.indent(2),
                LINK + "title: |\n  A block\n",
                LINK.lines().skip(1).collect(Collectors.joining(", ", "{", "}")));
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void itRepeatsTheRunWithItsOverridesAfterTheOriginalsAreGone(String text) throws Exception {
        Files.writeString(file, text);
        RunResult first = run(file, out, "snr_db=2,6", "sweep.rx=1,2", "label=it's \"a\" #1");
        Files.delete(file);
        Files.writeString(dir.resolve("data/book.csv"), "1,0\n-1,0\n");

        assertRepeats(Files.move(out, dir.resolve("moved")).resolve("experiment.yaml"), first);
    }

    @Test
    void itGoesWithResultsThatAreMovedAside() throws Exception {
        RunResult first = run(file, out);
        Files.writeString(dir.resolve("data/book.csv"), "1,0\n-1,0\n");
        RunResult second = run(file, out, "seed=2");

        assertRepeats(Folders.earlier(out).get(0).resolve("experiment.yaml"), first);
        assertRepeats(out.resolve("experiment.yaml"), second);
    }

    @Test
    void aChangedDataFileIsRefused() throws Exception {
        run(file, out);
        try (Stream<Path> inputs = Files.list(out.resolve("experiment-inputs"))) {
            Files.writeString(inputs.findFirst().orElseThrow(), "1,0\n-1,0\n");
        }

        assertThatThrownBy(() -> run(out.resolve("experiment.yaml"), out))
                .hasMessageContaining("has changed since the run");
    }

    @Test
    void aUsersFileOfThatNameStaysWhetherItRunsOrNot() throws Exception {
        Path own = Files.writeString(dir.resolve("experiment.yaml"), LINK);

        run(file, dir);
        RunResult last = run(own, dir, "seed=2");

        assertThat(own).hasContent(LINK);
        assertRepeats(dir.resolve("experiment-2.yaml"), last);
    }

    @Test
    void theCopyRunsInItsOwnFolderAndIsKeptOnceItIsEdited() throws Exception {
        RunResult first = run(file, out, "rx=2");
        Path copy = out.resolve("experiment.yaml");

        assertThat(run(copy, out).curves().get(0).points().get(0).seconds())
                .isEqualTo(first.curves().get(0).points().get(0).seconds());
        assertThat(out.resolve("experiment-2.yaml")).doesNotExist();

        String edited = Files.readString(copy) + "seed: 5\n";
        RunResult second = run(Files.writeString(copy, edited), out, "snr_db=7");
        assertRepeats(out.resolve("experiment-2.yaml"), second);
        run(file, out);
        assertThat(copy).hasContent(edited);
    }

    @Test
    void theReportShowsItWithItsCommand() throws Exception {
        Experiment experiment =
                ExperimentReader.read(file, List.of("rx=2"), Links.CATALOG).runWith(List.of("--deploy", "plugins"));

        ResultFiles.writeFigures(Folders.run(experiment, out, 1), out);

        assertThat(Files.readString(out.resolve("report.html")))
                .contains("# My &lt;first&gt; link", "rx=2")
                .contains(Markup.escape(
                        "smradio run '%s/experiment.yaml' --out '%1$s/repeated' --deploy plugins".formatted(out)));
    }
}
