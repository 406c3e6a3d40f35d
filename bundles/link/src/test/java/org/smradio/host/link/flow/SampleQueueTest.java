package org.smradio.host.link.flow;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.smradio.api.radio.Samples;

class SampleQueueTest {
    @Test
    void shortStretchesDoNotUseUpTheRoom() throws InterruptedException {
        SampleQueue queue = new SampleQueue(1, 8 * SampleQueue.PIECE, true);
        Samples samples = new Samples(1, 100);
        samples.setLength(100);
        for (int stretch = 0; stretch < 200; stretch++) {
            for (int n = 0; n < 100; n++) {
                samples.re(0)[n] = 100 * stretch + n;
            }
            queue.put(samples);
        }
        queue.close();
        int count = 0;
        for (Samples piece = queue.next(); piece != null; piece = queue.next()) {
            assertThat(piece.re(0)[0]).isEqualTo((float) count);
            count += piece.length();
        }
        assertThat(count).isEqualTo(20_000);
    }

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

    @Test
    void aWriterThatWaitsIsWokenInTimeAndTheOrderHolds() throws InterruptedException {
        SampleQueue queue = new SampleQueue(1, 0, false);
        Thread writer = new Thread(() -> {
            Samples samples = new Samples(1, 1);
            samples.setLength(1);
            try {
                for (int n = 0; n < 1000; n++) {
                    samples.re(0)[0] = n;
                    queue.put(samples);
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            queue.close();
        });
        writer.start();
        int count = 0;
        for (Samples piece = queue.next(); piece != null; piece = queue.next()) {
            assertThat(piece.re(0)[0]).isEqualTo((float) count++);
        }
        assertThat(count).isEqualTo(1000);
    }
}
