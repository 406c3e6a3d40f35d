package org.smradio.host.recordings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.Settings;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.SampleSource;
import org.smradio.api.radio.Samples;

class FootprintTest {
    private final Bench bench = new Bench();

    @TempDir
    Path dir;

    private static long allocated() {
        return ((com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean()).getCurrentThreadAllocatedBytes();
    }

    /** The data is a hole, which takes no disk space: 10 GB in the long checks. */
    @Test
    void aSmallHeapReadsALargeRecordingWithManyAnnotations() throws IOException {
        long bytes = Integer.getInteger("smradio.effort", 1) > 1 ? 10_000_000_000L : 200_000_000L;
        String radio = Bench.foreign(dir.resolve("a"), "", new byte[0]);
        try (RandomAccessFile data =
                        new RandomAccessFile(dir.resolve("a.sigmf-data").toFile(), "rw");
                Writer meta = Files.newBufferedWriter(dir.resolve("a.sigmf-meta"))) {
            data.setLength(bytes);
            meta.write("{\"annotations\": [{}");
            for (int i = 0; i < 500_000; i++) {
                meta.write(", {\"core:sample_start\": " + i + ", \"x:key" + i + "\": \"a burst, seen by someone\"}");
            }
            meta.write("], \"global\": {\"core:datatype\": \"ci16_le\", \"core:num_channels\": 4}}");
        }
        assertThat(Child.output(Child.start(List.of(), "replay", radio))).isEqualTo(Long.toString(bytes / 16));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ci16_le", "cu16_be"})
    void theSteadyStateAllocatesNothing(String type) throws IOException {
        int calls = 2000;
        Samples samples = Bench.noise(4, 256, 0);
        bench.settings = Settings.NONE.with(SigmfPlugin.DATATYPE, type);
        try (Radio radio = bench.open("sigmf:" + dir.resolve("a"), 4, 0)) {
            SampleSink sink = radio.sink().orElseThrow();
            assertThat(bytesPerCall(calls, () -> sink.write(samples))).isZero();
        }
        try (Radio radio = bench.open("sigmf:" + dir.resolve("a"), 0, 4)) {
            SampleSource source = radio.source().orElseThrow();
            assertThat(bytesPerCall(calls, () -> source.read(samples))).isZero();
            assertThat(samples.length()).isEqualTo(256);
        }
    }

    private static long bytesPerCall(int calls, Bench.Work call) throws IOException {
        long before = 0;
        for (int i = -calls; i < calls; i++) {
            before = i <= 0 ? allocated() : before;
            call.run();
        }
        return (allocated() - before) / calls;
    }
}
