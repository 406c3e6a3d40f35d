package org.smradio.host.reports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.host.simulation.RunResult;

/** Runs a JVM that has no AWT at all, like a trimmed runtime. */
class WithoutGraphicsTest {
    public static void main(String[] args) throws IOException {
        RunResult run = Runs.run(Runs.curve("A", 5));
        ResultFiles.writeTables(run, Path.of(args[0]));
        try {
            ResultFiles.writeFigures(run, Path.of(args[0]));
        } catch (IOException expected) {
            System.out.println(expected.getMessage());
        }
    }

    @Test
    void tablesAreWrittenAndFiguresSayWhatToInstall(@TempDir Path dir) throws Exception {
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--limit-modules=java.base",
                        "-cp",
                        System.getProperty("java.class.path"),
                        getClass().getName(),
                        dir.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(java.getInputStream().readAllBytes(), UTF_8);

        assertThat(output).contains("Cannot draw the plot", "apt install fontconfig", "a full Java runtime");
        assertThat(java.waitFor()).isZero();
        assertThat(dir.toFile().list()).containsExactlyInAnyOrder("results.csv", "results.json");
    }
}
