package org.smradio.host.link.rx;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrameQueueTest {
    @ParameterizedTest(name = "frames of {0} MB on {1} threads, in real time: {2}")
    @CsvSource({"2, 1, false, 2", "2, 4, false, 5", "2, 4, true, 16", "32, 4, true, 2", "8, 64, false, 5"})
    void threadsQueueOnlyTheFramesThatASmallHeapHasRoomFor(long megabytes, int threads, boolean realTime, int frames) {
        assertThat(SynchroniserLoop.queueCapacity(megabytes << 20, threads, realTime, 256L << 20))
                .isEqualTo(frames);
    }
}
