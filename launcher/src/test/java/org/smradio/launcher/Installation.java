package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.smradio.hw.standins.Prerequisites;

/** The archive, unpacked outside the checkout: read-only, under an awkward name, and reached through two symlinks. */
final class Installation {
    static final String NAME = "smradio-" + System.getProperty("smradio.version");
    static final Path TAR = Path.of("target", NAME + ".tar.gz").toAbsolutePath();

    private final Path home;
    private final Path link;

    /** Root writes where modes forbid it, unless it gives up that right. */
    private final List<String> asUser;

    Installation(Path dir) throws Exception {
        Path parent = Files.createDirectory(dir.resolve("R&D's 100% #1 + more"));
        output(dir, "tar", "xzf", TAR.toString(), "-C", parent.toString());
        home = parent.resolve(NAME).toRealPath();
        output(dir, "chmod", "-R", "a-w", home.toString());
        asUser = Files.isWritable(home)
                ? List.of("setpriv", "--bounding-set=-dac_override", "--inh-caps=-all")
                : List.of();
        String probe = String.join(" ", asUser) + " sh -c 'touch \"$0/new\" || echo refused' \"$0\"; exit 0";
        if (!output(dir, "sh", "-c", probe, home.toString()).contains("refused")) {
            Prerequisites.skip("Needs a user other than root, or setpriv and the right to use it.");
        }

        Files.createSymbolicLink(dir.resolve("current"), dir.toRealPath().relativize(home.resolve("bin/smradio")));
        link = Files.createDirectory(dir.resolve("my bin")).resolve("smradio");
        Files.createSymbolicLink(link, Path.of("../current"));
    }

    Path home() {
        return home;
    }

    /** The command of a {@link Program}, turned to this installation. */
    List<String> instead(List<String> command) {
        return Stream.of(asUser, List.of(link.toString()), command.subList(2, command.size()))
                .flatMap(List::stream)
                .toList();
    }

    Program start(Path folder, Map<String, String> environment, String... args) throws IOException {
        return new Program(this::instead, folder, environment, args);
    }

    /** A short command that must succeed. */
    Program.Finished run(Path folder, String... args) throws Exception {
        Program.Finished run = start(folder, Program.BRIEF, args).await();
        assertThat(run.status()).as(run.err()).isZero();
        return run;
    }

    /** What a tool writes to both streams. It must succeed. */
    static String output(Path folder, String... command) throws Exception {
        Process tool = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String text = new String(tool.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(tool.waitFor()).as(text).isZero();
        return text;
    }
}
