package org.smradio.host.recordings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RawTest {
    private final Bench bench = new Bench();

    @TempDir
    Path dir;

    private Path file(String name, int... values) throws IOException {
        return Files.write(dir.resolve(name), Bench.bytes(values));
    }

    @Test
    void readsAFileForEachAntennaUpToTheShortest() throws IOException {
        String radio = "raw:sc16:" + file("a", 0, 1, 0, 255, 0, 3, 0, 4) + "," + file("b", 0, 5, 0, 128);
        assertThat(bench.replay(radio, 2).values()).containsExactly(Bench.scaled(1, -1), Bench.scaled(5, -128));
        assertThat(bench.warnings).singleElement().asString().contains("b has 1 sample", "a has 2");
        bench.assertRefused(radio, 0, 3, "2 files", "3 antennas");
    }

    /** With a size of 0, as when hackrf_transfer was killed. */
    @ParameterizedTest
    @CsvSource({"wav,4,0", "cu8,4,0", "cu8,0,0", "wav,-1,0"})
    void readsTheWavOfHackrfTransfer(String type, int size, int warnings) throws IOException {
        ByteBuffer wav = ByteBuffer.allocate(size <= 0 ? 48 : 52).order(ByteOrder.LITTLE_ENDIAN);
        wav.put("RIFF\0\0\0\0WAVEfmt ".getBytes(StandardCharsets.US_ASCII)).putInt(16);
        wav.putShort((short) 1).putShort((short) 2).putInt(7_680_000).putInt(15_360_000);
        wav.putShort((short) 2).putShort((short) 8).put("data".getBytes(StandardCharsets.US_ASCII));
        wav.putInt(size).put(Bench.bytes(128, 129, 0, 255));
        String radio = "raw:" + type + ":" + Files.write(dir.resolve("a.wav"), wav.array());
        assertThat(bench.replay(radio, 1).channel(0)).isEqualTo(Bench.scaled(0, 1, -128, 127));
        assertThat(bench.warnings).hasSize(warnings);
        bench.rate = 2e6;
        bench.assertRefused(radio, 0, 1, "7680000", "2000000");
    }

    @Test
    void writesBareSamplesAndKeepsGapsBesideThem() throws IOException {
        String radio = "raw:cs8:" + dir.resolve("a.bin") + "," + dir.resolve("b.bin");
        bench.record(radio, Bench.noise(2, 50, 0));
        bench.record(radio, Bench.noise(2, 3, 0), Bench.noise(2, 4, 9));
        assertThat(bench.warnings.remove(0)).contains("Moved the earlier", "b.bin.sigmf-meta");
        assertThat(dir.resolve("b.bin")).hasSize(14);
        Bench.Heard heard = bench.replay(radio, 2);
        assertThat(heard.gaps()).isEqualTo(Map.of(3L, 9L));
        assertThat(heard.channel(1))
                .endsWith(Bench.values(Bench.noise(2, 4, 0), 1).toArray(Float[]::new));
        assertThat(bench.replay("sigmf:" + dir.resolve("b.bin"), 1).channel(0)).isEqualTo(heard.channel(1));
        assertThat(bench.warnings).isEmpty();
    }

    @Test
    void movesAnotherProgramsCaptureAside() throws IOException {
        String radio = "raw:ci8:" + dir.resolve("a");
        bench.record(radio, Bench.noise(1, 3, 0));
        Path theirs = file("a", 1, 2, 3, 4);
        assertThat(bench.replay("raw:ci16:" + theirs, 1).channel(0)).hasSize(2);
        bench.record("raw:ci8:" + dir.resolve("new") + "," + theirs, Bench.noise(2, 3, 0));
        assertThat(theirs).hasSize(6);
        assertThat(dir.toFile().listFiles(File::isDirectory)[0].toPath().resolve("a"))
                .hasBinaryContent(Bench.bytes(1, 2, 3, 4));
    }

    @Test
    void aRefusalLeavesNoFileClaimed() throws IOException {
        Path path = dir.resolve("a");
        bench.assertRefused("raw:ci8:" + path + "," + path, 2, 0, "twice");
        bench.record("raw:ci8:" + path, Bench.noise(1, 3, 0));
        assertThat(path).hasSize(6);
    }

    @Test
    void pointsFromRawToSigmf() throws IOException {
        bench.record("sigmf:" + dir.resolve("a"), Bench.noise(2, 3, 0));
        for (String name : List.of("a.sigmf-meta", "a.sigmf-data", "a")) {
            bench.assertRefused("raw:cf32:" + dir.resolve(name), 0, 1, "Use sigmf:" + dir.resolve(name));
        }
        bench.assertRefused("raw:cf32:" + dir.resolve("b.sigmf-data"), 1, 0, "Use sigmf:");
        bench.assertRefused("raw:a.sigmf-meta", 0, 1, "Use sigmf:a.sigmf-meta");
    }

    @Test
    void explainsItsAddress() {
        bench.assertRefused("raw:capture.bin", 0, 1, "raw:TYPE:PATH");
        bench.assertRefused("raw:short:a", 0, 1, "ci16 for pairs", "ri16");
        bench.assertRefused("raw:ci8:" + dir.resolve("none"), 0, 1, "no such file");
        bench.assertRefused("raw:ci8:" + dir, 0, 1, "is a folder");
        bench.assertRefused("raw:wav:a", 1, 0, "cannot write them");
    }
}
