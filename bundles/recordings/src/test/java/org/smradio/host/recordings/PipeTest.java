package org.smradio.host.recordings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.Samples;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PipeTest {
    private final Bench bench = new Bench();

    @TempDir
    Path dir;

    private Path fifo(String name) throws InterruptedException {
        assumeTrue(Bench.start("mkfifo", dir.resolve(name).toString()).waitFor() == 0);
        return dir.resolve(name);
    }

    private static FutureTask<Void> inBackground(Bench.Work work) {
        FutureTask<Void> task = new FutureTask<>(() -> {
            work.run();
            return null;
        });
        new Thread(task).start();
        return task;
    }

    @Test
    void carriesMoreThanItsBuffersThroughTwoFifos() throws Exception {
        String address = "raw:cf64:" + fifo("a") + "," + fifo("b");
        Samples sent = Bench.noise(2, 600_001, 0);
        FutureTask<Void> writer = inBackground(() -> bench.record(address, sent));
        Samples heard = new Samples(2, sent.length());
        Samples stretch = new Samples(2, 5000);
        try (Radio radio = bench.open(address, 0, 2)) {
            while (radio.source().orElseThrow().read(stretch)) {
                heard.copyFrom(stretch, 0, heard.length(), stretch.length());
                heard.setLength(heard.length() + stretch.length());
            }
        }
        writer.get();
        assertThat(Arrays.mismatch(heard.re(0), sent.re(0))).isEqualTo(-1);
        assertThat(Arrays.mismatch(heard.im(1), sent.im(1))).isEqualTo(-1);
        assertThat(dir.toFile().list()).hasSize(2);
    }

    @Test
    void aReadReturnsWhileNobodyWritesAndEndsOnClose() throws Exception {
        Radio radio = bench.open("raw:ci8:" + fifo("a"), 0, 1);
        Samples samples = new Samples(1, 10);
        assertThat(radio.source().orElseThrow().read(samples)).isTrue();
        assertThat(samples.length()).isZero();
        radio.close();
        assertThat(radio.source().orElseThrow().read(samples)).isFalse();
    }

    @Test
    void closeEndsAWriteThatNobodyReads() throws Exception {
        Radio radio = bench.open("raw:ci8:" + fifo("a"), 1, 0);
        FutureTask<Void> writer = inBackground(() -> radio.sink().orElseThrow().write(Bench.noise(1, 500_000, 0)));
        assertThatThrownBy(() -> writer.get(200, TimeUnit.MILLISECONDS)).isInstanceOf(TimeoutException.class);
        radio.close();
        assertThatThrownBy(writer::get).hasCauseInstanceOf(IOException.class);
    }
}
