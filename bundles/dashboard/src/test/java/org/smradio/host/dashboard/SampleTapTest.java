package org.smradio.host.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.smradio.api.radio.Samples;

class SampleTapTest {
    private final SampleTap tap = new SampleTap(1, 3);
    private final Samples piece = new Samples(2, 2);

    private void hear(float value, long gap) {
        Arrays.fill(piece.re(0), value);
        piece.setLength(2);
        piece.setGapBefore(gap);
        tap.samples(piece);
    }

    private boolean take() throws InterruptedException {
        return tap.take(System.nanoTime());
    }

    @Test
    void itCopiesOnlyOnRequestAndNeverOverwritesWhatAReaderHas() throws InterruptedException {
        hear(1, 0);
        hear(2, 0);
        assertThat(take()).isFalse();

        tap.request();
        hear(3, 0);
        assertThat(take()).isFalse();
        hear(4, 0);
        hear(5, 0);
        assertThat(take()).isTrue();
        hear(6, 0);

        assertThat(tap.copy().re(0)).containsExactly(3, 3, 4);
    }

    @Test
    void aGapStartsTheStretchAgain() throws InterruptedException {
        tap.request();
        hear(1, 0);
        hear(2, Samples.UNKNOWN_GAP);
        hear(3, 0);

        assertThat(take()).isTrue();
        assertThat(tap.copy().re(0)).containsExactly(2, 2, 3);
    }

    @Test
    void itAllocatesNothing() throws InterruptedException {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        // Loading classes allocates in the first round.
        for (int round = 0; round < 5; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            tap.request();
            hear(1, 0);
            hear(2, 0);
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
            assertThat(take()).isTrue();
        }
        assertThat(least).isZero();
    }
}
