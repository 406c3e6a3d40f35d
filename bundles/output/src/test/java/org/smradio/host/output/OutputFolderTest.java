package org.smradio.host.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;

class OutputFolderTest {
    @TempDir
    private Path dir;

    private final List<String> notes = new ArrayList<>();

    private OutputFolder live(Path folder) throws IOException {
        return OutputFolder.open(folder, OutputFolder.Use.LIVE, notes::add);
    }

    @Test
    void oneLiveCommandAndOneSimulationMayShareIt() throws IOException {
        Path out = dir.resolve("results/a");
        try (OutputFolder link = live(out);
                OutputFolder run = OutputFolder.open(out, OutputFolder.Use.SIMULATION, notes::add)) {
            Path alias = Files.createSymbolicLink(dir.resolve("alias"), link.path());
            assertThatThrownBy(() -> live(alias))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContainingAll("Another link, tx, rx or sound", "--out");
            assertThatThrownBy(() -> OutputFolder.open(run.path(), OutputFolder.Use.SIMULATION, notes::add))
                    .hasMessageContaining("Another run");
        }
        live(out).close();
    }

    @Test
    void aCommandThatWritesNothingLeavesNothing() throws IOException {
        live(dir.resolve("results/a")).close();
        live(dir.resolve("b/.")).close();

        assertThat(dir).isEmptyDirectory();
    }

    @Test
    void onlyTheFirstWriteMovesAFileAside() throws IOException {
        Files.writeString(dir.resolve("link.json"), "old");
        try (OutputFolder folder = live(dir)) {
            folder.write("link.json", "first".getBytes(UTF_8));
            folder.write("link.json", "second".getBytes(UTF_8));
        }

        assertThat(dir.resolve("link.json")).hasContent("second");
        assertThat(BackupsTest.subfolders(dir))
                .singleElement()
                .satisfies(moved -> assertThat(moved.resolve("link.json")).hasContent("old"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"itself", "symbolic", "hard"})
    void anOutputGivesWayToAnInput(String how) throws IOException {
        Path channels = Files.writeString(dir.resolve("channels.npy"), "input");
        Files.writeString(dir.resolve("channels-2.npy"), "earlier output");
        try (Inputs inputs = new Inputs();
                OutputFolder folder = live(dir)) {
            inputs.add(
                    switch (how) {
                        case "symbolic" -> Files.createSymbolicLink(dir.resolve("alias"), channels);
                        case "hard" -> Files.createLink(dir.resolve("alias"), channels);
                        default -> channels;
                    });
            folder.clear(List.of("channels.npy"));

            assertThat(folder.write("channels.npy", "new".getBytes(UTF_8)))
                    .hasFileName("channels-2.npy")
                    .hasContent("new");
            assertThatThrownBy(() -> folder.refuseInputs(List.of("channels.npy")))
                    .isInstanceOf(BadInputException.class);
        }
        assertThat(channels).hasContent("input");
        assertThat(BackupsTest.subfolders(dir).get(0).resolve("channels-2.npy")).hasContent("earlier output");
    }
}
