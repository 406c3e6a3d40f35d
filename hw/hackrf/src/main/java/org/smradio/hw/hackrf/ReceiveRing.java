package org.smradio.hw.hackrf;

import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.smradio.api.radio.Samples;

/** Callbacks overwrite the oldest samples. So a slow reader gets a gap of known length, and the boards stay aligned. */
final class ReceiveRing extends Ring {
    private static final double SECONDS = 0.5;
    private static final long NONE = -1;

    private final AtomicLong overflows;
    private long tail;
    private long gap;

    /** The position at which the boards were restarted, until the reader gets there. */
    private long restartAt = NONE;

    ReceiveRing(int boards, double sampleRate, AtomicLong overflows) {
        super(boards, (int) Math.max(16 * Hackrf.BLOCK, SECONDS * sampleRate));
        this.overflows = overflows;
    }

    @Override
    synchronized void exchange(int lane, long buffer, int samples) {
        put(lane, heads[lane], buffer, samples);
        heads[lane] += samples;
        notifyAll();
    }

    /** Marks a gap of unknown length and realigns the lanes. Call it while the boards are stopped. */
    synchronized void markRestart() {
        skipOverwritten();
        restartAt = Math.max(tail, restartAt == NONE ? slowest() : restartAt);
        Arrays.fill(heads, restartAt);
    }

    /** Copies the samples that arrive by the deadline, and sets the length and the gap of {@code metadata}. */
    synchronized void take(byte[][] into, int max, long deadline, Samples metadata) throws InterruptedIOException {
        int count = available(max);
        while (count == 0 && awaitUntil(deadline)) {
            count = available(max);
        }
        getAll(tail, into, count);
        tail += count;
        metadata.setLength(count);
        metadata.setGapBefore(count == 0 ? 0 : gap);
        gap = count == 0 ? gap : 0;
    }

    private int available(int max) {
        skipOverwritten();
        if (restartAt != NONE && tail >= restartAt) {
            restartAt = NONE;
            gap = Samples.UNKNOWN_GAP;
        }
        return (int) Math.max(0, Math.min(max, (restartAt == NONE ? slowest() : restartAt) - tail));
    }

    /** Skips to the newer half, so that the next block does not overflow again. */
    private void skipOverwritten() {
        long newest = 0;
        for (long head : heads) {
            newest = Math.max(newest, head);
        }
        if (newest - tail > capacity) {
            long lost = newest - capacity / 2 - tail;
            tail += lost;
            gap = gap == Samples.UNKNOWN_GAP ? gap : gap + lost;
            overflows.incrementAndGet();
        }
    }
}
