package org.smradio.host.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TemporaryFolderTest {
    @TempDir
    private Path dir;

    /** Holds a temporary folder until its standard input ends. */
    public static final class Owner {
        private Owner() {}

        public static void main(String[] args) throws IOException {
            try (TemporaryFolder folder = TemporaryFolder.createIn(Path.of(args[0]))) {
                // A second one must not cost the first its lock.
                TemporaryFolder.createIn(Path.of(args[0])).close();
                System.out.println(folder.path());
                System.in.readAllBytes();
            }
        }
    }

    @Test
    void aFolderIsRemovedOnlyOnceItsOwnerIsDead() throws Exception {
        Path precious = Files.writeString(
                Files.createDirectory(dir.resolve("smradio-tmp-mine")).resolve("a"), "mine");
        Process owner = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Owner.class.getName(),
                        dir.toString())
                .start();
        try (BufferedReader out = owner.inputReader(UTF_8)) {
            Path theirs = Path.of(out.readLine());
            Files.createSymbolicLink(theirs.resolve("link"), precious.getParent());
            TemporaryFolder.createIn(dir).close();
            assertThat(theirs.resolve("link")).exists();
        } finally {
            owner.destroyForcibly().waitFor();
        }

        TemporaryFolder.createIn(dir).close();

        assertThat(dir.toFile().list()).containsExactly("smradio-tmp-mine");
        assertThat(precious).hasContent("mine");
    }

    @Test
    void anotherUsersFolderIsLeftAlone() throws IOException {
        Path theirs = Files.createDirectory(dir.resolve("smradio-tmp-0-1"));
        Files.createFile(theirs.resolve(".owner"));
        try {
            Files.setAttribute(theirs, "unix:uid", 65534);
        } catch (IOException notRoot) {
            abort("Only root can give a folder away");
        }

        TemporaryFolder.createIn(dir).close();

        assertThat(theirs.resolve(".owner")).exists();
    }
}
