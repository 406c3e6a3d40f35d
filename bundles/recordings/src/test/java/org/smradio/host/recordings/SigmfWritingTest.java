package org.smradio.host.recordings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.api.Settings;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.Samples;
import org.smradio.host.output.FileClaim;

class SigmfWritingTest {
    private final Bench bench = new Bench();

    @TempDir
    Path dir;

    private String radio() {
        return "sigmf:" + dir.resolve("a");
    }

    private Path meta() {
        return dir.resolve("a.sigmf-meta");
    }

    private Path data() {
        return dir.resolve("a.sigmf-data");
    }

    @Test
    void writesOneFloatFileAndSaysWhatItIs() throws IOException {
        bench.settings = Settings.NONE.with(RadioPlugin.FREQUENCY_HZ, 2.45e9);
        bench.record(radio(), Bench.noise(2, 10, 0));
        assertThat(data()).hasSize(160);
        assertThat(Bench.field(meta(), "core:datatype")).containsExactly("cf32_le");
        assertThat(Bench.field(meta(), "core:num_channels")).containsExactly("2");
        assertThat(Bench.field(meta(), "core:sample_rate")).containsExactly("7680000");
        assertThat(Bench.field(meta(), "core:frequency")).containsExactly("2450000000");
        assertThat(Bench.field(meta(), "core:description")).containsExactly("a \"test\" \u00e9");
        assertThat(dir.toFile().list()).hasSize(2);
    }

    @Test
    void metadataStaysWithTheSamplesThatItNames() throws IOException {
        Files.writeString(meta(), Bench.meta("ci8", "'core:dataset': 'a.bin'", ""));
        Path samples = Files.write(dir.resolve("a.bin"), Bench.bytes(1, 2));
        Radio replay = bench.open("sigmf:" + samples, 0, 1);
        try (replay) {
            bench.assertRefused(radio(), 1, 0, "a.sigmf-meta would be overwritten while it is being read");
        }

        bench.record(radio(), Bench.noise(1, 10, 0));

        Path earlier = dir.toFile().listFiles(File::isDirectory)[0].toPath();
        assertThat(bench.replay("sigmf:" + earlier.resolve("a"), 1).channel(0)).isEqualTo(Bench.scaled(1, 2));
    }

    @Test
    void gapsComeBackWhereTheyWere() throws IOException {
        bench.record(
                radio(),
                Bench.noise(2, 10, 0),
                Bench.noise(2, 0, 3),
                Bench.noise(2, 20, 4),
                Bench.noise(2, 5, Samples.UNKNOWN_GAP),
                Bench.noise(2, 5, 100));
        assertThat(Bench.field(meta(), "core:global_index")).containsExactly("0", "17", "37", "142");
        assertThat(Bench.field(meta(), "core:label")).containsExactly("gap", "gap", "gap");
        assertThat(bench.replay(radio(), 2).gaps()).isEqualTo(Map.of(10L, 7L, 30L, Samples.UNKNOWN_GAP, 35L, 100L));
        assertThat(bench.warnings).isEmpty();
    }

    @Test
    void keepsAHundredThousandMarks() throws IOException {
        Samples one = Bench.noise(1, 1, 0);
        try (Radio radio = bench.open(radio(), 1, 0)) {
            for (int i = 0; i < 100_000; i++) {
                radio.sink().orElseThrow().mark("swap", "number " + i);
                if (i % 100 == 0) {
                    radio.sink().orElseThrow().write(one);
                }
            }
        }
        assertThat(Bench.field(meta(), "core:comment")).hasSize(100_000).endsWith("number 99999");
        assertThat(Bench.field(meta(), "core:sample_start")).endsWith("1000");
    }

    @Test
    void aRerunMovesTheEarlierRecordingAsideButOnlyOnceItWrites() throws IOException {
        bench.record(radio(), Bench.noise(2, 10, 0));
        bench.open(radio(), 1, 0).close();
        assertThat(bench.replay(radio(), 2).channel(0)).hasSize(20);
        bench.record(radio(), Bench.noise(1, 3, 0));
        Path moved = movedTo();
        assertThat(bench.replay(radio(), 1).channel(0)).hasSize(6);
        assertThat(bench.replay("sigmf:" + moved.resolve("a"), 2).channel(0)).hasSize(20);
    }

    @Test
    void makesFoldersAndLeavesNoFileIfNothingWasWritten() throws IOException {
        bench.open("sigmf:" + dir.resolve("new/deep/a"), 1, 0).close();
        assertThat(dir.resolve("new/deep")).isEmptyDirectory();
    }

    @Test
    void movesAnotherProgramsFilesAsideToo() throws IOException {
        Bench.foreign(dir.resolve("a"), Bench.meta("ci8", "", ""), Bench.bytes(1, 2));
        Files.writeString(dir.resolve("a.sigmf"), "an archive");
        bench.record(radio() + ".sigmf", Bench.noise(1, 3, 0));
        Path moved = movedTo();
        assertThat(moved.resolve("a.sigmf-data")).hasBinaryContent(Bench.bytes(1, 2));
        assertThat(moved.resolve("a.sigmf")).hasContent("an archive");
        assertThat(bench.replay(radio() + ".sigmf", 1).channel(0)).hasSize(6);
    }

    /** The folder that the last message names. */
    private Path movedTo() {
        String note = bench.warnings.get(bench.warnings.size() - 1);
        assertThat(note).startsWith("Moved the earlier a.sigmf-data, a.sigmf-meta");
        return Path.of(note.substring(note.indexOf(" to ") + 4, note.length() - 1));
    }

    @Test
    void neverOverwritesWhatIsBeingReadWhicheverIsOpenedFirst() throws IOException {
        bench.record(radio(), Bench.noise(1, 10, 0));
        String alias =
                "sigmf:" + Files.createSymbolicLink(dir.resolve("link"), dir).resolve("a.sigmf-meta");
        try (Radio reading = bench.open(radio(), 0, 1)) {
            assertThat(reading.sink()).isEmpty();
            bench.assertRefused(alias, 1, 0, "while it is being read");
        }
        try (Radio writing = bench.open(radio(), 1, 0)) {
            assertThat(writing.source()).isEmpty();
            bench.assertRefused(alias, 0, 1, "while it is being read");
            bench.assertRefused(alias, 1, 0, "twice");
        }
        assertThat(data()).hasSize(80);
    }

    @Test
    void neverOverwritesTheFileThatIsBeingSent() throws IOException {
        bench.record(radio(), Bench.noise(1, 10, 0));
        for (Path file : List.of(data(), meta())) {
            Closeable sent = FileClaim.toRead(file);
            try (sent) {
                bench.assertRefused(radio(), 1, 0, "while it is being read");
            }
        }
        assertThat(data()).hasSize(80);
    }

    @Test
    void anArchivesNameGetsAPairThatTheSameNameReplays() throws IOException {
        bench.record(radio() + ".sigmf", Bench.noise(1, 10, 0));
        assertThat(bench.warnings).singleElement().asString().contains("a.sigmf-meta");
        assertThat(bench.replay(radio() + ".sigmf", 1).channel(0)).hasSize(20);
    }

    @Test
    void refusesWhatItCannotDo() throws IOException {
        bench.assertRefused("sigmf:", 1, 0, "needs a path");
        bench.assertRefused(radio(), 1, 1, "cannot send and receive at once");
        bench.assertRefused("sigmf:" + dir + "/", 1, 0, "names a folder");
        Files.writeString(dir.resolve("file"), "text");
        bench.assertRefused("sigmf:" + dir.resolve("file/a"), 1, 0, "is a file, not a folder");
        bench.settings = Settings.NONE.with(SigmfPlugin.DATATYPE, "rf32_le");
        bench.assertRefused(radio(), 1, 0, "is real", "cf32_le");
        bench.settings = Settings.NONE.with(SigmfPlugin.DATATYPE, "ci12");
        bench.assertRefused(radio(), 1, 0, "'ci12'", "ci16_le");
    }

    @Test
    void anInterruptedThreadStillSavesTheMarks() throws IOException {
        Radio radio = bench.open(radio(), 1, 0);
        SampleSink sink = radio.sink().orElseThrow();
        sink.mark("last", "");
        Thread.currentThread().interrupt();
        radio.close();
        assertThat(Thread.interrupted()).isTrue();
        radio.close();
        assertThat(Bench.field(meta(), "core:label")).containsExactly("last");
        assertThatThrownBy(() -> sink.write(Bench.noise(1, 1, 0))).isInstanceOf(IOException.class);
    }
}
