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

    /** Where the boards were restarted, if the reader has yet to get there. */
    private long seam = NONE;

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

    /** With the boards stopped: what follows does not join what is here, and starts on all of them at once. */
    synchronized void cut() {
        skipOverwritten();
        seam = Math.max(tail, seam == NONE ? slowest() : seam);
        Arrays.fill(heads, seam);
    }

    /** Copies what has come by the deadline, and sets the length and the gap of {@code about}. */
    synchronized void take(byte[][] into, int most, long deadline, Samples about) throws InterruptedIOException {
        int count = available(most);
        while (count == 0 && awaitUntil(deadline)) {
            count = available(most);
        }
        getAll(tail, into, count);
        tail += count;
        about.setLength(count);
        about.setGapBefore(count == 0 ? 0 : gap);
        gap = count == 0 ? gap : 0;
    }

    private int available(int most) {
        skipOverwritten();
        if (seam != NONE && tail >= seam) {
            seam = NONE;
            gap = Samples.UNKNOWN_GAP;
        }
        return (int) Math.max(0, Math.min(most, (seam == NONE ? slowest() : seam) - tail));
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
