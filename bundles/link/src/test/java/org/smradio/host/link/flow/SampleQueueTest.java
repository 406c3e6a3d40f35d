package org.smradio.host.link.flow;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.smradio.api.radio.Samples;

class SampleQueueTest {
    @Test
    void whatItDropsBecomesAGapOfTheRightLength() throws InterruptedException {
        SampleQueue queue = new SampleQueue(1, 4 * SampleQueue.PIECE, true);
        Samples samples = new Samples(1, 6 * SampleQueue.PIECE);
        samples.setLength(samples.capacity());
        queue.put(samples);
        for (int piece = 0; piece < 4; piece++) {
            assertThat(queue.next().gapBefore()).isZero();
        }
        samples.setLength(10);
        samples.setGapBefore(7);
        queue.put(samples);
        queue.close();
        assertThat(queue.next().gapBefore()).isEqualTo(2 * SampleQueue.PIECE + 7);
        assertThat(queue.next()).isNull();
        assertThat(queue.overflows()).isOne();
    }
}
