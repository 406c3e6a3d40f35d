package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** smradio as plain jars on a class path. */
class LibraryIT {
    @TempDir
    private Path dir;

    @Test
    void theExampleRunsOnTheProgramsJarsAndGivesTheCountsOfTheCommand() throws Exception {
        Path example = Program.ROOT.resolve("examples/plain-java/CompareReceivers.java");
        assertThat(Files.readString(example)).doesNotContain("org.smradio.host");
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        Program.HOME.resolve("bundles") + "/*",
                        example.toString())
                .directory(dir.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(java.waitFor()).as(output).isZero();
        List<Double> rates = output.lines()
                .filter(line -> line.contains(" dB "))
                .map(line -> Double.valueOf(line.substring(line.lastIndexOf(' '))))
                .toList();
        assertThat(rates).as(output).hasSize(9);
        for (int point = 0; point < 3; point++) {
            assertThat(rates.get(point) / rates.get(3 + point))
                    .as("least squares over zf")
                    .isBetween(0.98, 1.02);
        }
        Path saved = dir.resolve("results/compare-receivers");

        Path file = Files.writeString(
                dir.resolve("same.yaml"),
                Files.readString(example).split("\"\"\"")[1].stripIndent());
        try (Host host = Host.start(Program.HOME)) {
            Program.run(host, "run", file.toString(), "--set=receiver=zf,mmse", "--out=" + dir.resolve("command"));
            Program.run(host, "plot", saved.toString(), "--out=" + dir.resolve("plot.svg"));
        }
        assertThat(Files.readString(dir.resolve("plot.svg"))).contains("least-squares");
        assertThat(Program.counts(saved)).containsAll(Program.counts(dir.resolve("command")));
    }
}
