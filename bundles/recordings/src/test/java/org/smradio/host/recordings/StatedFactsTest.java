package org.smradio.host.recordings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.Samples;

/** Files whose metadata or header disagrees with their samples, or with the command. */
class StatedFactsTest {
    private final Bench bench = new Bench();

    @TempDir
    Path dir;

    @ParameterizedTest
    @CsvSource({"sigmf:, a.sigmf-data, 4096, 512", "sigmf:, a.sigmf-data, 0, 0", "raw:ci8:, a, 1001, 500"})
    void aCutRecordingIsReadAsFarAsItGoesAndThenFails(String kind, String data, int bytes, int samples)
            throws IOException {
        String radio = kind + dir.resolve("a");
        Samples first = Bench.noise(1, 700, 0);
        bench.record(radio, first, Bench.noise(1, 300, 55));
        assertThat(Bench.field(dir.resolve("a.sigmf-meta"), "smradio:samples")).containsExactly("1000");
        Files.write(dir.resolve(data), Arrays.copyOf(Files.readAllBytes(dir.resolve(data)), bytes));
        assertThat(readUntilItFails(radio, samples, 1000))
                .isEqualTo(Bench.values(first, 0).subList(0, 2 * samples));
    }

    @Test
    void anotherProgramsRecordingMustReachItsLastCapture() throws IOException {
        String captures =
                "{'core:sample_start': 0, 'core:global_index': 0}, {'core:sample_start': 9, 'core:global_index': 20}";
        String radio = Bench.foreign(dir.resolve("a"), Bench.meta("ci8", "", captures), Bench.bytes(1, 2, 3, 4));
        assertThat(readUntilItFails(radio, 2, 9)).isEqualTo(Bench.scaled(1, 2, 3, 4));
    }

    @Test
    void aWavFileMustBeAsLongAsItsHeaderSays() throws IOException {
        assertThat(readUntilItFails("raw:wav:" + wav(2, 40), 2, 20)).isEqualTo(Bench.scaled(0, 1, -128, 127));
    }

    @Test
    void theCommandsTypeWinsOverAWavHeader() throws IOException {
        assertThat(bench.replay("raw:ci8:" + wav(2, 4), 1).channel(0)).isEqualTo(Bench.scaled(-128, -127, 0, -1));
        assertThat(bench.warnings).singleElement().asString().contains("read as ci8", "says cu8");
        bench.assertRefused("raw:wav:" + wav(7, 4), 0, 1, "7 channels", "name the type");
        assertThat(bench.replay("raw:cu8:" + wav(7, 4), 1).channel(0)).isEqualTo(Bench.scaled(0, 1, -128, 127));
    }

    @Test
    void theCommandsTypeWinsOverMetadata() throws IOException {
        bench.record("raw:ci16:" + dir.resolve("a"), Bench.noise(1, 3, 0));
        bench.record("sigmf:" + dir.resolve("b"), Bench.noise(1, 3, 0));
        assertThat(bench.replay("raw:ci8:" + dir.resolve("a"), 1).channel(0)).hasSize(12);
        assertThat(bench.replay("raw:ci8:" + dir.resolve("b.sigmf-data"), 1).channel(0))
                .hasSize(24);
        assertThat(bench.warnings)
                .filteredOn(text -> text.contains("read as ci8"))
                .hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({"sigmf:", "raw:ci8:"})
    void aReplayGivesTheDescriptionThatWasRecorded(String kind) throws IOException {
        bench.record(kind + dir.resolve("a"), Bench.noise(1, 3, 0));
        try (Radio replay = bench.open(kind + dir.resolve("a"), 0, 1)) {
            assertThat(replay.description()).startsWith("a \"test\"");
        }
    }

    private List<Float> readUntilItFails(String radio, int held, int stated) throws IOException {
        List<Float> values = new ArrayList<>();
        Samples samples = new Samples(1, 100);
        try (Radio replay = bench.open(radio, 0, 1)) {
            assertThatThrownBy(() -> {
                        while (replay.source().orElseThrow().read(samples)) {
                            values.addAll(Bench.values(samples, 0));
                        }
                    })
                    .isInstanceOf(EOFException.class)
                    .hasMessageContainingAll("holds " + held + " sample", "gives " + stated);
        }
        return values;
    }

    /** With four bytes of 8-bit samples. */
    private Path wav(int channels, int statedBytes) throws IOException {
        ByteBuffer wav = ByteBuffer.allocate(48).order(ByteOrder.LITTLE_ENDIAN);
        wav.put("RIFF\0\0\0\0WAVEfmt ".getBytes(StandardCharsets.US_ASCII)).putInt(16);
        wav.putShort((short) 1).putShort((short) channels).putInt(7_680_000).putInt(15_360_000);
        wav.putShort((short) 2).putShort((short) 8).put("data".getBytes(StandardCharsets.US_ASCII));
        wav.putInt(statedBytes).put(Bench.bytes(128, 129, 0, 255));
        return Files.write(dir.resolve("a.wav"), wav.array());
    }
}
