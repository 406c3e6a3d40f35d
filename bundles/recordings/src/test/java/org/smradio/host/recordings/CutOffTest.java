package org.smradio.host.recordings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class CutOffTest {
    private final Bench bench = new Bench();

    @TempDir
    Path dir;

    private Bench.Heard assertWholeUpToTheCut(Path base) throws IOException {
        Bench.Heard heard = bench.replay("sigmf:" + base, 3);
        List<Float> stretch = Bench.values(Bench.noise(3, Child.STRETCH, 0), 2);
        assertThat(heard.channel(2))
                .isNotEmpty()
                .isEqualTo(Stream.generate(() -> stretch)
                        .flatMap(List::stream)
                        .limit(Files.size(Path.of(base + ".sigmf-data")) / 24 * 2)
                        .toList());
        assertThat(bench.warnings).first().asString().contains("cut off");
        return heard;
    }

    @Test
    void aKilledRecordingOpensWithItsGaps() throws Exception {
        String radio = "sigmf:" + dir.resolve("a");
        Path meta = dir.resolve("a.sigmf-meta");
        Process child = Child.start(List.of(), "record", radio);
        try {
            // Whenever the metadata is there, it parses.
            while (!Files.exists(meta) || !Bench.field(meta, "core:label").contains("gap")) {
                assertThat(child.isAlive()).isTrue();
                Thread.sleep(20);
            }
            bench.assertRefused(radio, 1, 0, "Another program");
        } finally {
            child.destroyForcibly().waitFor();
        }
        assertThat(assertWholeUpToTheCut(dir.resolve("a")).gaps()).isEqualTo(Map.of(2L * Child.STRETCH, 77L));
        bench.record(radio, Bench.noise(1, 1, 0));
        assertThat(dir.toFile().list((folder, name) -> !name.startsWith("earlier-")))
                .containsExactlyInAnyOrder("a.sigmf-meta", "a.sigmf-data");
    }

    /** A limit on a file's size cuts a write short as a full disk does, and needs no privileges. */
    @Test
    void aFailedWriteKeepsWholeSamples() throws Exception {
        List<String> limited = List.of("bash", "-c", "ulimit -f 200 && exec \"$@\"", "bash");
        String message = Child.output(Child.start(limited, "record", "sigmf:" + dir.resolve("a")));
        assertThat(message).contains("Cannot write", "a.sigmf-data", "The 8533 samples before that are kept");
        assertThat(dir.resolve("a.sigmf-data")).hasSize(8533 * 24);
        assertThat(assertWholeUpToTheCut(dir.resolve("a")).gaps()).hasSize(1);
    }

    /** On a small disk that only the child sees, which then copies its files out. */
    @Test
    void aFullDiskKeepsTheSamplesAndTheLatestGap() throws Exception {
        Path disk = Files.createDirectory(dir.resolve("disk"));
        String script = "mount -t tmpfs -o size=300k none \"$0\" || exit 77; \"$@\"; cp \"$0\"/* \"$0\"/..";
        List<String> confined = List.of("unshare", "-rm", "sh", "-c", script, disk.toString());
        Process child = Child.start(confined, "record", "sigmf:" + disk.resolve("a"));
        String message = Child.output(child);
        assumeTrue(child.waitFor() != 77 && !message.startsWith("unshare"), "Cannot mount a small disk: " + message);
        assertThat(message).contains("the disk is full", "samples before that are kept");
        assertThat(assertWholeUpToTheCut(dir.resolve("a")).gaps()).hasSize(1);
    }

    @Test
    void aFullDiskIsNamed() throws IOException {
        Path full = Path.of("/dev/full");
        assumeTrue(Files.isWritable(full), "There is no /dev/full");
        Path link = Files.createSymbolicLink(dir.resolve("a.sigmf-data"), full);
        assertThatThrownBy(() -> bench.record("sigmf:" + dir.resolve("a"), Bench.noise(1, 10, 0)))
                .isInstanceOf(IOException.class)
                .hasMessageEndingWith("a.sigmf-data: the disk is full.");
        Files.delete(link);
        assertThat(Bench.field(dir.resolve("a.sigmf-meta"), "core:datatype")).containsExactly("cf32_le");
    }
}
