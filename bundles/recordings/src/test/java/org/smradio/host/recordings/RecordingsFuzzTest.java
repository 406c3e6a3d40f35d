package org.smradio.host.recordings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.Settings;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.api.radio.Samples;
import org.smradio.fixtures.Damage;
import org.smradio.fixtures.Fuzz;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** A damaged recording is refused, or replays to an end. */
class RecordingsFuzzTest {
    private static final int RATE = 1_000_000;
    private static final int DATA_BYTES = 200;
    private static final String META = """
            {"global": {"core:datatype": "ci16_le", "core:sample_rate": 1000000, "core:num_channels": 1,
              "core:offset": 0, "core:trailing_bytes": 4, "core:recorder": "smradio", "smradio:samples": 47,
              "core:dataset": "a.sigmf-data", "core:metadata_only": false,
              "core:extensions": [{"name": "smradio", "version": "1.0.0", "optional": true}]},
             "captures": [{"core:sample_start": 0, "core:global_index": 5, "core:header_bytes": 4},
              {"core:sample_start": 10, "core:global_index": 30, "core:header_bytes": 4},
              {"core:sample_start": 20, "core:global_index": 50}],
             "annotations": [{"core:sample_start": 3, "core:label": "swap 1"}]}""";
    private static final String COLLECTION = """
            {"collection": {"core:version": "1.2.0", "core:streams": [["a", "00"], {"name": "b", "hash": "00"}]}}""";

    @TempDir
    private Path dir;

    private final Map<String, byte[]> files = new TreeMap<>();

    @BeforeEach
    void writeACollection() throws IOException {
        for (String name : List.of("a", "b")) {
            files.put(name + ".sigmf-data", new byte[DATA_BYTES]);
            files.put(
                    name + ".sigmf-meta",
                    META.replace("a.sigmf", name + ".sigmf").getBytes(StandardCharsets.UTF_8));
        }
        files.put("both.sigmf-collection", COLLECTION.getBytes(StandardCharsets.UTF_8));
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Files.write(dir.resolve(file.getKey()), file.getValue());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.sigmf-meta", "both.sigmf-collection"})
    void metadataAndCollections(String name) {
        String sound = new String(files.get(name), StandardCharsets.UTF_8);
        Fuzz.run(200, random -> Damage.text(sound, random), input -> {
            Files.write(dir.resolve(name), input);
            replay(new SigmfPlugin(), dir.resolve("a").toString(), 1);
            replay(new SigmfPlugin(), dir.resolve("both.sigmf-collection").toString(), 2);
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"sigmf", "sigmf.gz", "sigmf.xz", "tar.bz2", "sigmf.zip"})
    void archives(String extension) throws IOException {
        byte[] sound = archive(extension);
        // Hardly any damage gets past a checksum, so some are left whole.
        Fuzz.run(
                40,
                random -> random.nextInt(10) == 0 ? sound : Damage.bytes(sound, random),
                input -> replay(
                        new SigmfPlugin(),
                        Files.write(dir.resolve("pack." + extension), input).toString(),
                        2));
    }

    @Test
    void wav() {
        byte[] sound = ByteBuffer.allocate(72)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("RIFF".getBytes(StandardCharsets.US_ASCII))
                .putInt(64)
                .put("WAVEfmt ".getBytes(StandardCharsets.US_ASCII))
                .put(HexFormat.of().parseHex("10000000" + "0100" + "0200"))
                .putInt(RATE)
                .putInt(4 * RATE)
                .put(HexFormat.of().parseHex("0400" + "1000"))
                .put("data".getBytes(StandardCharsets.US_ASCII))
                .putInt(28)
                .array();
        Fuzz.run(
                200,
                random -> Damage.bytes(sound, random),
                input -> replay(new RawPlugin(), "wav:" + Files.write(dir.resolve("a.wav"), input), 1));
    }

    private static void replay(RadioPlugin plugin, String address, int channels) {
        Samples samples = new Samples(channels, 16);
        long count = 0;
        try (Radio radio =
                plugin.create(new RadioContext(address, RATE, 0, channels, "", warning -> {}), Settings.NONE)) {
            while (radio.source().orElseThrow().read(samples)) {
                count += Math.max(1, samples.length());
                assertThat(count).as("samples, where no file has as many bytes").isLessThan(10_000);
            }
        } catch (IOException damagedFurtherOn) {
            assertThat(damagedFurtherOn.getMessage())
                    .containsAnyOf(".sigmf", ".wav is cut short")
                    .doesNotContainPattern(Fuzz.INTERNALS);
        }
    }

    private byte[] archive(String extension) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        switch (extension) {
            case "sigmf.gz" -> tar(new GZIPOutputStream(bytes));
            case "sigmf.xz" -> tar(new XZOutputStream(bytes, new LZMA2Options(0)));
            case "tar.bz2" -> tar(new BZip2CompressorOutputStream(bytes, 1));
            case "sigmf.zip" -> zip(bytes);
            default -> tar(bytes);
        }
        return bytes.toByteArray();
    }

    private void tar(OutputStream out) throws IOException {
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(out)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                TarArchiveEntry entry = new TarArchiveEntry(file.getKey());
                entry.setModTime(0);
                entry.setSize(file.getValue().length);
                entry.addPaxHeader("comment", "as Python's tarfile writes one");
                tar.putArchiveEntry(entry);
                tar.write(file.getValue());
                tar.closeArchiveEntry();
            }
        }
    }

    private void zip(OutputStream out) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                ZipEntry entry = new ZipEntry(file.getKey());
                entry.setTime(1L << 40);
                zip.putNextEntry(entry);
                zip.write(file.getValue());
            }
        }
    }
}
