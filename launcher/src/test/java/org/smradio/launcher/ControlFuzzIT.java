package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.api.BadInputException;
import org.smradio.fixtures.Damage;
import org.smradio.fixtures.Fuzz;
import org.smradio.host.control.client.ControlClient;
import org.smradio.host.control.client.Endpoint;
import org.smradio.host.control.client.TokenFolder;

/** Damaged requests and jars never end a running link. It has a heap of 256 MB, and a locale with Arabic digits. */
class ControlFuzzIT {
    private static final String LINK = """
            {tx: 2, rx: 2, modulation: qpsk, precoder: sm, receiver: mmse, frame: {symbols: 8}, snr_db: 40.5,
             waveform: {type: ofdm, subcarriers: 48, fft: 64, cp: 8}, channel: {type: rayleigh, coherence: static}}""";
    private static final List<String> CHANGES = List.of(
            "{\"snr_db\": 30.5, \"receiver\": [\"zf\", \"mmse\"], \"modulation\": \"16qam\"}",
            "{\"channel\": {\"type\": \"epa\", \"doppler_hz\": 5}, \"code\": \"{type: conv, rate: 1/2, k: 100}\"}",
            "{\"front_end\": {\"cfo_hz\": 100, \"pa_backoff_db\": 9, \"tx_gains_db\": [0, 1]}}",
            "{\"precoder\": {\"type\": \"sm\"}, \"estimator\": \"ls\", \"ebn0_db\": 20}");

    @TempDir
    private static Path dir;

    private static LiveLink link;
    private static Endpoint endpoint;
    private static ControlClient client;

    @BeforeAll
    static void start() throws Exception {
        Files.writeString(dir.resolve("link.yaml"), LINK);
        String options = "SMRADIO_JAVA_OPTS=\"$SMRADIO_JAVA_OPTS -XX:TieredStopAtLevel=1"
                + " -Duser.language=ar -Duser.country=EG\" SMRADIO_VECTOR=off exec \"$@\"";
        link = new LiveLink(
                command -> Stream.concat(Stream.of("sh", "-c", options, "sh"), command.stream())
                        .toList(),
                dir,
                "link.yaml",
                "--port=0",
                "--hang-seconds=120");
        endpoint = new TokenFolder(dir.resolve("tokens")).running().get(0);
        client = new ControlClient(endpoint);
    }

    @AfterAll
    static void stop() throws Exception {
        try (LiveLink ending = link) {
            assertThat(ending.get("status")).as(ending.program().err()).containsEntry("/running", "true");
            assertThat(ending.ctl("stop").status()).isZero();
            Program.Finished run = ending.program().await();
            assertThat(run.status()).as(run.err()).isZero();
            assertThat(run.err()).doesNotContain("\tat ", "smradio failed");
            assertThat(run.out()).containsPattern("SNR -?\\d+\\.\\d dB");
        }
    }

    @Test
    void changes() {
        Fuzz.run(40, random -> Damage.text(Damage.oneOf(CHANGES, random), random), input -> client.post("set", input));
    }

    @Test
    void requests() {
        String sound = "POST /api/check?file=a%20b.jar HTTP/1.1\r\nHost: localhost:9000\r\n"
                + "Origin: http://localhost:9000\r\nContent-Length: 14\r\nConnection: close\r\n";
        String rest = "Authorization: Bearer " + endpoint.token() + "\r\n\r\n{\"snr_db\": 10}";
        Fuzz.run(100, random -> Damage.text(sound, random), input -> {
            try (Socket socket = new Socket(Endpoint.ADDRESS, endpoint.port())) {
                socket.getOutputStream().write(input);
                socket.getOutputStream().write(rest.getBytes(StandardCharsets.UTF_8));
                socket.shutdownOutput();
                assertThat(new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                        .doesNotStartWith("HTTP/1.1 500")
                        .doesNotContainPattern(Fuzz.INTERNALS);
            } catch (SocketException hungUp) {
                // A server may close as soon as it has seen enough; the link must still answer.
                assertThat(link.get("status")).containsEntry("/running", "true");
            }
        });
    }

    @Test
    void jars() throws IOException {
        byte[] sound =
                new PluginJar(PluginJar.compile(Files.createDirectory(dir.resolve("classes"))), "mine", 1).bytes();
        Fuzz.run(
                30,
                random -> random.nextInt(4) == 0 ? Damage.bytes(sound, random) : repacked(sound, random),
                ControlFuzzIT::install);
    }

    /** Damage can make the plugin itself throw, and its author is rightly told what it threw. */
    private static void install(byte[] jar) throws Exception {
        try {
            client.post("install?file=mine.jar", jar);
        } catch (BadInputException e) {
            if (!e.getMessage().matches("(?s).*mine\\.Mine threw .* at Mine\\.java:\\d+.*")) {
                throw e;
            }
        }
    }

    /** A whole archive, with a damaged manifest or description of its component. */
    private static byte[] repacked(byte[] jar, SplittableRandom random) {
        String victim = random.nextBoolean() ? ".MF" : ".xml";
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(jar));
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                byte[] content = in.readAllBytes();
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(
                        entry.getName().endsWith(victim)
                                ? Damage.text(new String(content, StandardCharsets.UTF_8), random)
                                : content);
            }
        } catch (IOException e) {
            throw new AssertionError("It is all in memory", e);
        }
        return bytes.toByteArray();
    }
}
