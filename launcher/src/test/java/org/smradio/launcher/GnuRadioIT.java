package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.hw.standins.GnuRadio;
import org.smradio.hw.standins.WithStandIn;
import org.smradio.launcher.Program.Finished;

/** The example of docs/guides/gnuradio.md. The flowgraph and the program share the test's network namespace. */
@WithStandIn(GnuRadio.class)
class GnuRadioIT {
    private static final Path EXAMPLE = Program.HOME.resolve("experiments/gnuradio");

    @BeforeAll
    static void needsGnuRadio() {
        GnuRadio.assume();
    }

    @Test
    void aFileCrossesTheChannelModelsOfAFlowgraph(@TempDir Path folder) throws Exception {
        byte[] bytes = new byte[50_000];
        new Random(4).nextBytes(bytes);
        Path sent = Files.write(folder.resolve("sent"), bytes);
        String[] args = {
            "link", EXAMPLE.resolve("link.yaml").toString(),
            "--radio", "zmq:5555,5556,5557,5558",
            "--send", "sent",
            "--receive", "received"
        };
        Process flowgraph = GnuRadio.start(folder, EXAMPLE.resolve("channel.py"));
        try {
            Finished run = new Program(folder, Program.BRIEF, args).await();

            assertThat(run.status()).as(run.err()).isZero();
            assertThat(folder.resolve("received")).hasSameBinaryContentAs(sent);
        } finally {
            flowgraph.destroy();
        }
    }

    @Test
    void otherCommandsLoadNoClassOfJeromq(@TempDir Path folder) throws Exception {
        Map<String, String> environment = Map.of("SMRADIO_JAVA_OPTS", "-verbose:class");

        Finished run = new Program(folder, environment, "plugins", "zmq").await();

        assertThat(run.out()).contains("ZmqPlugin", "pass_tags").doesNotContain("org.zeromq", "] zmq.");
    }
}
