package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole processes: the start script, signals, and the options of the JVM. */
class StartScriptIT {
    static final String LINK = """
            snr_db: [2, 6]
            stop: {blocks: 3000}
            tx: 4
            rx: 6
            modulation: 16qam
            precoder: {type: glpsm, streams: 2}
            waveform: {type: sc-fdma, subcarriers: 12}
            channel: etu
            receiver: [mmse, mmse-osic, immse]
            """;

    @TempDir
    private Path dir;

    @Test
    void aRunThatIsKilledAndThenInterruptedResumesToTheSameCounts() throws Exception {
        Files.writeString(dir.resolve("link.yaml"), LINK);
        // Never finishes, so that the signals cannot come too late.
        String[] endless = {
            "run", "link.yaml", "--threads=1", "--set=snr_db=6", "--set=receiver=mmse", "--set", "stop.blocks=1e12"
        };
        Path checkpoint = dir.resolve("results/link/checkpoint.json");

        Program first = new Program(dir, Program.BRIEF, endless);
        long beforeKill = awaitBlocks(checkpoint, 0, first);
        Program.Finished rival = new Program(dir, Program.BRIEF, endless).await();
        first.signal("KILL");
        first.await();
        assertThat(rival.status()).isEqualTo(2);
        assertThat(rival.err()).contains("Another run is writing to results/link");

        Program second = new Program(dir, Program.BRIEF, endless);
        long beforeStop = awaitBlocks(checkpoint, Math.max(beforeKill, storedBlocks(checkpoint)), second);
        // The JVM treats this as it does Ctrl-C, which a shell may have masked for a build in the background.
        second.signal("TERM");
        assertThat(second.await().err()).contains("1 will continue from stored counts", "the same command continues");
        assertThat(storedBlocks(checkpoint)).isGreaterThanOrEqualTo(beforeStop);

        endless[endless.length - 1] = "stop.blocks=" + (storedBlocks(checkpoint) + 1001);
        Program.Finished resumed = new Program(dir, Program.BRIEF, endless).await();
        String[] fresh = Stream.concat(Stream.of(endless), Stream.of("--out", "fresh"))
                .map(word -> word.replace("--threads=1", "--threads=3"))
                .toArray(String[]::new);
        new Program(dir, Program.BRIEF, fresh).await();

        assertThat(resumed.err()).contains("will continue from stored counts").doesNotContain("Moved");
        assertThat(Program.counts(dir.resolve("results/link")))
                .hasSize(2)
                .isEqualTo(Program.counts(dir.resolve("fresh")));
    }

    private static long storedBlocks(Path checkpoint) throws IOException {
        Matcher blocks = Pattern.compile("\"blocks\":(\\d+)")
                .matcher(Files.exists(checkpoint) ? Files.readString(checkpoint) : "");
        return blocks.find() ? Long.parseLong(blocks.group(1)) : 0;
    }

    private static long awaitBlocks(Path checkpoint, long moreThan, Program program) throws Exception {
        while (storedBlocks(checkpoint) <= moreThan) {
            assertThat(program.isAlive()).isTrue();
            Thread.sleep(50);
        }
        return storedBlocks(checkpoint);
    }

    @Test
    void aLinkPastTheHeapIsRefusedWithTheWayToRaiseIt() throws Exception {
        Files.writeString(dir.resolve("link.yaml"), LINK);

        Program.Finished run = Program.run(
                dir,
                "run",
                "link.yaml",
                "--set",
                "receiver=mmse-osic",
                "--set",
                "tx=16",
                "--set",
                "rx=32",
                "--set",
                "waveform={type: ofdm, subcarriers: 2048, fft: 2048}");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err())
                .contains("link.yaml:", "memory", "SMRADIO_JAVA_OPTS=-Xmx")
                .doesNotContain("\tat ");
        assertThat(dir.resolve("results")).doesNotExist();
    }

    @Test
    void aLocaleThatIsNotInstalledStillReadsFileNamesAsUtf8() throws Exception {
        // Through the shell, since this JVM's own locale may not hold the letter.
        ProcessBuilder shell = new ProcessBuilder(
                "sh",
                "-c",
                "exec sh \"$0\" run \"$(printf '\\303\\274.yaml')\"",
                Program.HOME.resolve("bin/smradio").toString());
        shell.environment().put("LC_ALL", "xx_XX.UTF-8");

        Process run = shell.directory(dir.toFile()).redirectErrorStream(true).start();

        assertThat(new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("ü.yaml: there is no such file");
    }

    @Test
    void theFirstBuildReadsFileNamesAsUtf8() throws Exception {
        Path script = Files.copy(Program.ROOT.resolve("smradio"), dir.resolve("smradio"));
        Path maven = Files.writeString(dir.resolve("mvn"), "#!/bin/sh\nlocale charmap\nexit 1\n");
        assertThat(maven.toFile().setExecutable(true)).isTrue();
        ProcessBuilder shell = new ProcessBuilder("sh", script.toString());
        shell.environment().put("LC_ALL", "C");
        shell.environment().put("PATH", dir + ":" + System.getenv("PATH"));

        shell.start().waitFor();

        assertThat(dir.resolve(".build/build.log")).hasContent("UTF-8");
    }

    @ParameterizedTest
    @ValueSource(strings = {"12:30", "new!"})
    void aFolderThatJavaCannotLoadFromIsNamed(String name) throws Exception {
        Path script = Files.createDirectories(dir.resolve(name).resolve("bin")).resolve("smradio");
        Files.copy(Program.HOME.resolve("bin/smradio"), script);

        Process run = new ProcessBuilder("sh", script.toString(), "plugins").start();

        assertThat(new String(run.getErrorStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains(name, "Rename that folder");
        assertThat(run.waitFor()).isEqualTo(1);
    }

    @Test
    void aTildeThatTheShellLeftAloneIsTheHomeFolder() throws Exception {
        Files.writeString(dir.resolve("link.yaml"), LINK);

        new Program(
                        dir,
                        Map.of(
                                "SMRADIO_JAVA_OPTS",
                                "-XX:TieredStopAtLevel=1",
                                "HOME",
                                Files.createDirectory(dir.resolve("home")).toString(),
                                "SMRADIO_VECTOR",
                                "off"),
                        "run",
                        "link.yaml",
                        "--set=stop.blocks=1",
                        "--out=~/out")
                .await();

        assertThat(dir.resolve("home/out/results.csv")).exists();
        assertThat(dir.resolve("~")).doesNotExist();
    }

    @Test
    void withoutJavaItSaysWhatToInstall() throws Exception {
        Program.Finished run = new Program(dir, Map.of("JAVA_HOME", dir.toString()), "plugins").await();

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("needs Java 17 or later", dir.toString());
    }

    @Test
    void aRefusalThatComesBeforeTheLibrariesAreLoadedHasNoStackTrace() throws Exception {
        Files.writeString(dir.resolve("empty.yaml"), "");
        Program.Finished run = new Program(dir, Program.BRIEF, "run", "empty.yaml").await();
        assertThat(run.err()).contains("the file is empty").doesNotContain("Exception");
        assertThat(run.status()).isEqualTo(2);
    }
}
