package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.host.control.client.TokenFolder;

/** {@code smradio ctl} and {@code --port}, as users type them. */
class CtlIT {
    @TempDir
    private Path dir;

    private static void assertEnds(Program.Finished run, int status, String words) {
        assertThat(run.status()).as(run.err()).isEqualTo(status);
        assertThat(status == 0 ? run.out() : run.err()).contains(words);
    }

    @Test
    void itFindsChangesAndStopsALink() throws Exception {
        Files.writeString(dir.resolve("link.yaml"), HotSwapIT.EXPERIMENT);
        Files.write(dir.resolve("my rx.jar"), new PluginJar(PluginJar.compile(dir), "mine", 1).bytes());
        try (LiveLink link = LiveLink.brief(dir, "link.yaml", "--port=0")) {
            assertThat(JsonText.byPointer(link.ctl("status").out().getBytes(StandardCharsets.UTF_8)))
                    .containsEntry("/running", "true");
            assertEnds(link.ctl("install", "my rx.jar"), 0, "my rx.jar was installed");
            assertEnds(link.ctl("set", "receiver=mine", "snr_db=40"), 0, "receiver mmse to mine; snr_db 45 to 40");
            assertEnds(link.ctl("set", "receiver=mien"), 2, "unknown receiver");
            assertEnds(link.ctl("install", "absent.jar"), 2, "there is no such file");
            assertEnds(link.ctl("uninstall", "mine"), 0, "receiver mine to mmse");
            assertEnds(link.start("link", "link.yaml", "--port", link.port()).await(), 2, "that port is in use");

            try (LiveLink second = LiveLink.brief(dir, "link.yaml", "--port=0", "--out=second")) {
                assertEnds(link.ctl("status"), 2, "--port " + second.port() + "  link link.yaml");
            }

            // The second was killed, and has left its file behind.
            assertEnds(link.ctl("stop"), 0, "0 bad, 0 lost");
            assertThat(dir.resolve("results/link/link.json")).exists();
            assertThat(dir.resolve("tokens")).isEmptyDirectory();
            assertEnds(link.ctl("--port", link.port(), "status"), 1, "No link is running on port " + link.port());
            assertThat(link.program().await().err()).contains("http://127.0.0.1:" + link.port());
        }
    }

    @Test
    void aLinkRunsWhereNoTokenCanBeKept() throws Exception {
        Path file = Files.writeString(dir.resolve("link.yaml"), HotSwapIT.EXPERIMENT);
        Map<String, String> underAFile = new HashMap<>(Program.BRIEF);
        underAFile.put(TokenFolder.VARIABLE, file.resolve("tokens").toString());

        Program.Finished run = new Program(dir, underAFile, "link", "link.yaml", "--port=0", "--seconds=0.01").await();

        assertEnds(run, 0, "0 bad, 0 lost");
        assertThat(run.err()).contains("No token file can be written", "SMRADIO_TOKEN=");
    }
}
