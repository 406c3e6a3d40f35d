package org.smradio.host.recordings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class ArchiveTest {
    private static final byte[] META = Bench.meta("ci8", "", "").getBytes(StandardCharsets.UTF_8);

    private final Bench bench = new Bench();
    private final Map<String, byte[]> files = new TreeMap<>();

    @TempDir
    Path dir;

    private void add(String base, int... values) {
        files.put(base + ".sigmf-data", Bench.bytes(values));
        files.put(base + ".sigmf-meta", META);
    }

    /** POSIX ustar, by hand. */
    private byte[] tar() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            byte[] header = new byte[512];
            put(header, 0, file.getKey());
            put(
                    header,
                    100,
                    "0000644\0" + "0000000\0".repeat(2) + "%011o\0%011o\0".formatted(file.getValue().length, 0));
            put(header, 148, "        0");
            put(header, 257, "ustar\0" + "00");
            put(
                    header,
                    148,
                    "%06o\0"
                            .formatted(
                                    IntStream.range(0, 512).map(i -> header[i]).sum()));
            out.write(header);
            out.write(file.getValue());
            out.write(new byte[-file.getValue().length & 511]);
        }
        out.write(new byte[1024]);
        return out.toByteArray();
    }

    private static void put(byte[] header, int at, String text) {
        System.arraycopy(text.getBytes(StandardCharsets.US_ASCII), 0, header, at, text.length());
    }

    private String pack(String extension) throws IOException {
        Path path = dir.resolve("pack" + extension);
        try (OutputStream file = Files.newOutputStream(path)) {
            if (extension.endsWith("zip")) {
                zip(new ZipOutputStream(file));
            } else {
                OutputStream out = extension.endsWith("gz")
                        ? new GZIPOutputStream(file)
                        : extension.endsWith("xz") ? new XZOutputStream(file, new LZMA2Options(0)) : file;
                out.write(tar());
                out.close();
            }
        }
        return "sigmf:" + path;
    }

    private void zip(ZipOutputStream zip) throws IOException {
        try (zip) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {".sigmf", ".SIGMF", ".sigmf.gz", ".sigmf.xz", ".sigmf.zip", ".tar.gz"})
    void readsACollectionInPlace(String extension) throws IOException {
        add("./left/left", 1, 2, 3, 4);
        add("./right/right", 5, 6, 7, 8);
        files.put(
                "both.sigmf-collection",
                "{\"collection\": {\"core:streams\": [[\"right\", \"\"], [\"left\", \"\"]]}}"
                        .getBytes(StandardCharsets.UTF_8));
        assertThat(bench.replay(pack(extension), 2).values())
                .containsExactly(Bench.scaled(5, 6, 7, 8), Bench.scaled(1, 2, 3, 4));
        assertThat(dir.toFile().list()).hasSize(1);
    }

    @Test
    void findsTheOneRecordingWhateverItsNameAndWritesNothing() throws IOException {
        add("../up/a", 1, 2);
        files.put("up/._a.sigmf-meta", Bench.bytes(0, 5, 22, 7));
        pack(".sigmf");
        assertThat(bench.replay("sigmf:" + dir.resolve("pack"), 1).channel(0)).isEqualTo(Bench.scaled(1, 2));
        assertThat(dir.resolveSibling("up")).doesNotExist();
    }

    @Test
    void severalRecordingsNeedAChoice() throws IOException {
        add("a/a", 1, 2);
        add("b/b", 3, 4);
        String radio = pack(".sigmf");
        bench.assertRefused(radio, 0, 1, "2 recordings", radio + "/a/a");
        assertThat(bench.replay(radio + "/a/a", 1).channel(0)).isEqualTo(Bench.scaled(1, 2));
        assertThat(bench.replay(radio + "/b", 1).channel(0)).isEqualTo(Bench.scaled(3, 4));
    }

    @ParameterizedTest
    @ValueSource(strings = {".sigmf", ".sigmf.gz", ".sigmf.xz", ".sigmf.zip"})
    void saysThatAnArchiveIsCutShort(String extension) throws IOException {
        add("a/a", new SplittableRandom(1).ints(20_000).toArray());
        String radio = pack(extension);
        try (FileChannel file = FileChannel.open(dir.resolve("pack" + extension), StandardOpenOption.WRITE)) {
            file.truncate(10_000);
        }
        bench.assertRefused(radio, 0, 1, "damaged or cut short");
    }
}
