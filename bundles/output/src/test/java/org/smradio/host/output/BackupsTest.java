package org.smradio.host.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.api.BadInputException;

class BackupsTest {
    @TempDir
    private Path dir;

    private final List<String> notes = new ArrayList<>();

    static List<Path> subfolders(Path dir) throws IOException {
        try (Stream<Path> entries = Files.list(dir)) {
            return entries.filter(entry -> entry.getFileName().toString().startsWith("earlier-"))
                    .sorted()
                    .toList();
        }
    }

    @Test
    void everyVersionIsKeptOnceEvenWithinOneSecond() throws IOException {
        Backups earlier = new Backups(dir, notes::add);
        for (String version : List.of("one", "two", "two", "six", "ten")) {
            earlier.replace("a.svg", version.getBytes(UTF_8));
        }

        assertThat(dir.resolve("a.svg")).hasContent("ten");
        List<String> kept = new ArrayList<>();
        for (Path subfolder : subfolders(dir)) {
            kept.add(Files.readString(subfolder.resolve("a.svg")));
            assertThat(notes).contains("Moved the earlier a.svg to " + subfolder + ".");
        }
        assertThat(kept).containsExactly("one", "two", "six");
    }

    @Test
    void aFailedWriteMovesNothing() throws IOException {
        Path file = Files.writeString(dir.resolve("a"), "old");
        Files.createDirectory(dir.resolve(".a.tmp"));

        assertThatThrownBy(() -> Backups.replace(file, new byte[1], notes::add)).hasMessageStartingWith("Cannot write");

        assertThat(file).hasContent("old");
        assertThat(subfolders(dir)).isEmpty();
    }

    @Test
    void aRelativeLinkStillLeadsToItsUntouchedTarget() throws IOException {
        Path target = Files.writeString(dir.resolve("target"), "old");
        Path link = Files.createSymbolicLink(dir.resolve("link"), Path.of("target"));

        Backups.replace(link, "new".getBytes(UTF_8), notes::add);

        assertThat(link).hasContent("new");
        assertThat(target).hasContent("old");
        assertThat(subfolders(dir).get(0).resolve("link")).hasContent("old");
    }

    @Test
    void devicesAndEmptyFilesAreNotMoved() throws IOException {
        Path device = Files.createSymbolicLink(dir.resolve("null"), Path.of("/dev/null"));
        Path empty = Files.createFile(dir.resolve("empty"));

        Backups.moveAside(List.of(device, empty, dir.resolve("missing")), notes::add);
        Backups.replace(device, new byte[1], notes::add);

        assertThat(device).isSymbolicLink();
        assertThat(dir.toFile().list()).containsExactlyInAnyOrder("null", "empty");
        assertThat(notes).isEmpty();
    }

    @Test
    void anInputStaysWhileTheRestOfItsFolderMoves() throws IOException {
        Path input =
                Files.writeString(Files.createDirectory(dir.resolve("dump")).resolve("h.npy"), "input");
        Files.writeString(dir.resolve("dump/y.npy"), "other");
        try (Inputs inputs = new Inputs()) {
            inputs.add(Files.createLink(dir.resolve("alias"), input));

            new Backups(dir, notes::add).moveAside(List.of("dump"));

            assertThatThrownBy(() -> Backups.replace(input, new byte[1], notes::add))
                    .isInstanceOf(BadInputException.class);
        }
        assertThat(input).hasContent("input");
        assertThat(subfolders(dir).get(0).resolve("dump").toFile().list()).containsExactly("y.npy");
    }
}
