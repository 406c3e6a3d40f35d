package org.smradio.host.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.radio.Samples;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.dsp.stream.Interleaved;

/** The modem against signals that none of the product's code made. */
class OutsideChecksTest {
    private static final String PYTHON = "/usr/bin/python3";

    @TempDir
    Path folder;

    @Test
    void theWriterSendsWhatTheAirFormatsPageSays() throws IOException, InterruptedException {
        Bench bench = Bench.of("lpsm");
        int sequence = 0x89abcdef;
        Samples frame = bench.write(Content.FILE, sequence, 2345);
        Path payload = Files.write(folder.resolve("payload"), Bench.bytes(sequence, 2345));
        Path built = folder.resolve("frame");
        int scheme = bench.modem.schemeId(bench.plan);
        python("air_format.py", payload, Integer.toUnsignedLong(sequence), scheme, built);

        Samples expected = read(built, Interleaved.CF32, 2);
        assertThat(frame.length()).isEqualTo(expected.length());
        for (int tx = 0; tx < 2; tx++) {
            assertThat(Arrays.copyOf(frame.re(tx), frame.length())).containsExactly(expected.re(tx), within(1e-5f));
            assertThat(Arrays.copyOf(frame.im(tx), frame.length())).containsExactly(expected.im(tx), within(1e-5f));
        }
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "lpsm, 50000, -40",
        "glpsm, -50000, 40",
        "half-symbol, 50000, 40",
        "zp-sc, -50000, -40",
        "prpp-sm, 50000, 40",
        "hackrf, -50000, 40"
    })
    void framesCrossAChannelInNumPy(String link, int hz, int ppm) throws IOException, InterruptedException {
        Bench bench = Bench.of(link);
        Antennas antennas = bench.plan.antennas();
        int frames = 2 * Bench.EFFORT;
        try (OutputStream out = Files.newOutputStream(folder.resolve("sent.sigmf-data"))) {
            for (int sequence = 0; sequence < frames; sequence++) {
                out.write(radiated(bench.write(sequence), bench.modem.schedule(), antennas.tx()));
            }
        }
        Files.writeString(
                folder.resolve("sent.sigmf-meta"),
                "{\"global\": {\"core:sample_rate\": %s, \"core:num_channels\": %s}}"
                        .formatted(bench.plan.sampleRate(), antennas.tx()));
        python(
                "numpy_channel.py",
                folder.resolve("sent"),
                folder.resolve("heard"),
                "--rx=" + antennas.rx(),
                "--cfo-hz=" + hz,
                "--ppm=" + ppm,
                link.equals("prpp-sm") ? "--echoes" : "--seed=2");
        bench.play(read(folder.resolve("heard.sigmf-data"), Interleaved.CF32, antennas.rx()));
        assertThat(bench.good()).hasSize(frames);
    }

    @ParameterizedTest(name = "{0}")
    @ValueSource(strings = {"wifi-26mbps.sc16", "wifi-6.5mbps.sc16", "sigmf_logo.sigmf-data"})
    void foreignRecordingsHoldNoFrame(String name) throws IOException {
        Path file = Path.of("../../../shared/data/recordings", name);
        assumeTrue(Files.exists(file), name + " is not part of the repository: no ../shared/data beside it");
        Samples recording = read(file, Interleaved.CI16, 1);
        for (String link : List.of("lpsm", "hackrf", "prpp-sm")) {
            String alone = link.equals("hackrf") ? "" : "; tx=1; rx=1; precoder=none; receiver=zf";
            assertThat(Bench.of(link + alone).play(recording).heard).isEmpty();
        }
    }

    private static byte[] radiated(Samples frame, Optional<SwitchSchedule> schedule, int tx) {
        ByteBuffer bytes = ByteBuffer.allocate(8 * tx * frame.length()).order(ByteOrder.LITTLE_ENDIAN);
        for (int channel = 0; channel < frame.channels(); channel++) {
            for (int i = 0; i < frame.length(); i++) {
                int antenna = schedule.isPresent() ? schedule.get().antenna(channel, i) : channel;
                Interleaved.CF32.write(frame.re(channel), frame.im(channel), i, 1, bytes, 8 * (i * tx + antenna), 0);
            }
        }
        return bytes.array();
    }

    private static Samples read(Path file, Interleaved type, int channels) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        int stride = type.bytes() * channels;
        Samples samples = new Samples(channels, bytes.capacity() / stride);
        samples.setLength(samples.capacity());
        for (int at = 0; at < channels; at++) {
            type.read(bytes, at * type.bytes(), stride, samples.re(at), samples.im(at), 0, samples.length());
        }
        return samples;
    }

    private static void python(String script, Object... arguments) throws IOException, InterruptedException {
        assumeTrue(Files.exists(Path.of("/usr/lib/python3/dist-packages/scipy")), "needs the package python3-scipy");
        List<String> command = new ArrayList<>(List.of(PYTHON, "src/test/python/" + script));
        Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }
}
