package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A plugin that hangs or ends the process fails the command with exit code 1, under its own name. */
class FailingPluginIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "run,  exits, detect,   called System.exit at Mine.java",
        "run,  exits, supports, called System.exit at Mine.java",
        "link, exits, detect,   called System.exit at Mine.java",
        "run,  hangs, detect,   hung for more than 3 s",
        "run,  hangs, create,   hung for more than 3 s",
        "run,  hangs, supports, hung for more than 3 s"
    })
    void theCommandFailsAndNamesThePlugin(String command, String fault, String place, String story) throws Exception {
        Path classes = PluginJar.compile(Files.createDirectory(folder.resolve("classes")));
        Path deploy = Files.createDirectory(folder.resolve("deploy"));
        Files.write(
                deploy.resolve("mine.jar"),
                new PluginJar(classes, "mine", 1).fact(fault, place).bytes());
        Files.writeString(folder.resolve("link.yaml"), """
                {snr_db: 30, modulation: qpsk, waveform: {type: ofdm, subcarriers: 48}, channel: awgn, receiver: mine}""");

        Program.Finished run = new Program(
                        folder, Program.BRIEF, command, "link.yaml", "--deploy", "deploy", "--hang-seconds", "3")
                .await();

        assertThat(run.err()).containsOnlyOnce("the receiver mine " + story).doesNotContain("\tat ");
        assertThat(run.err().contains("hung for")).as(run.err()).isEqualTo(fault.equals("hangs"));
        assertThat(run.status()).isEqualTo(1);
    }
}
