package org.smradio.host.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a fresh {@link Bench}. */
@Timeout(300)
abstract class BenchTest {
    Bench bench;

    @BeforeEach
    void newBench(@TempDir Path folder) throws IOException {
        bench = new Bench(folder);
    }

    static void assertNothingLost(LinkResult result) {
        LinkStatus.Frames frames = result.status().frames();
        assertThat(result.problems()).isEmpty();
        assertThat(frames).isEqualTo(new LinkStatus.Frames(OptionalLong.of(frames.ok()), frames.ok(), 0, 0, 0));
        assertThat(result.status().payload().bitErrors()).isZero();
    }

    /** A named pipe; the test is skipped where there are none. */
    Path fifo(String name) throws InterruptedException {
        Path path = bench.folder.resolve(name);
        try {
            new ProcessBuilder("mkfifo", path.toString()).start().waitFor();
        } catch (IOException e) {
            Assumptions.abort("There is no mkfifo");
        }
        return path;
    }
}
