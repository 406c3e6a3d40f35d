package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.fixtures.Fuzz;
import org.smradio.hw.standins.Prerequisites;

/** The commands in a folder that is full or read-only. It is a mount of their own, since root ignores modes. */
class FullDiskIT {
    private static final String FULL = "mount -t tmpfs -o size=4k none disk && head -c 4096 /dev/zero >disk/.filler";
    private static final String READ_ONLY = "mount -t tmpfs -o ro none disk";
    private static final String LINK = """
            {modulation: qpsk, receiver: mmse, channel: awgn, snr_db: 30, frame: {symbols: 8}, stop: {blocks: 16},
             waveform: {type: ofdm, subcarriers: 48, fft: 64, cp: 8}}""";

    @TempDir
    private Path dir;

    @Test
    void aLinkStillGivesItsSummary() throws Exception {
        Program.Finished link = run(FULL, "", "link ../a.yaml --seconds=0.01 --port=0");

        assertThat(link.status()).isEqualTo(1);
        assertThat(link.out()).contains("0 bad, 0 lost", "BER").doesNotContain("Wrote");
        assertThat(link.err()).contains("Cannot write results/a/link.json", "--out");
    }

    @Test
    void noHalfProjectIsLeft() throws Exception {
        Program.Finished made = run(FULL, "", "new-plugin receiver my-idea");

        assertThat(made.status()).isEqualTo(1);
        assertThat(made.err()).contains("my-idea could not be written");
        assertThat(dir.resolve("left")).isEmptyFile();
    }

    @Test
    void redirectedOutputThatIsLostFailsTheCommand() throws Exception {
        Program.Finished listed = run(FULL, ">list.txt", "plugins");

        assertThat(listed.status()).isEqualTo(1);
        assertThat(listed.err()).contains("standard output");
    }

    @ParameterizedTest
    @EnabledIfSystemProperty(named = "smradio.effort", matches = ".+", disabledReason = "It starts ten programs")
    @CsvSource({
        "run ../a.yaml, 2",
        "plot ../a.csv --out a.svg, 1",
        "link ../a.yaml --send ../a.csv --receive copy --out .. --port=0, 2",
        "tx ../a.yaml --seconds=0.01 --radio sigmf:air --out .. --port=0, 2",
        "link ../a.yaml --seconds=0.01 --record sigmf:air --out .. --port=0, 2"
    })
    void theOthersSayWhatTheyCannotWrite(String command, int statusIfReadOnly) throws Exception {
        Files.writeString(dir.resolve("a.csv"), "0,0.1\n1,0.01\n");
        Program.Finished full = run(FULL, "", command);
        Program.Finished readOnly = run(READ_ONLY, "", command);

        assertThat(full.status()).as(full.err()).isEqualTo(1);
        assertThat(readOnly.status()).as(readOnly.err()).isEqualTo(statusIfReadOnly);
        assertThat(List.of(full.err(), readOnly.err()))
                .allSatisfy(told -> assertThat(told)
                        .containsPattern("Cannot (write|save)|may not be written")
                        .doesNotContainPattern(Fuzz.INTERNALS));
    }

    /** Lists what the command has left on the disk in the file {@code left}. */
    private Program.Finished run(String mount, String redirection, String command) throws Exception {
        Files.createDirectories(dir.resolve("disk"));
        Files.writeString(dir.resolve("a.yaml"), LINK);
        String script =
                mount + " && cd disk || exit; export SMRADIO_JAVA_OPTS=\"$SMRADIO_JAVA_OPTS -Djava.io.tmpdir=..\""
                        + "; \"$@\" " + redirection + "; status=$?; ls >../left; exit $status";
        Prerequisites.program("unshare", "util-linux");
        Program.Finished finished = new Program(
                        program -> Stream.concat(
                                        Stream.of("unshare", "-rm", "sh", "-c", script, "sh"), program.stream())
                                .toList(),
                        dir,
                        Program.BRIEF,
                        command.split(" "))
                .await();
        // As in CutOffTest, a machine that allows no mounts is no fault of the program, even in CI.
        assumeTrue(Files.exists(dir.resolve("left")), "Cannot mount a small disk: " + finished.err());
        return finished;
    }
}
