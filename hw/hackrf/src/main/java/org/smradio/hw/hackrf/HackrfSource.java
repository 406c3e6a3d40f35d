package org.smradio.hw.hackrf;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Arrays;
import org.smradio.api.radio.SampleSource;
import org.smradio.api.radio.Samples;
import org.smradio.hw.common.StreamErrorCounts;

/**
 * The receiving half. Callbacks overwrite the oldest samples, so a slow reader gets a gap of known length. An overrun
 * on any board restarts them all, since only their common start aligns them.
 */
final class HackrfSource extends Ring implements SampleSource {
    private static final double SECONDS = 0.5;
    private static final long NONE = -1;

    private long tail;
    private long gap;

    /** The position at which the boards were restarted, until the reader gets there. */
    private long restartAt = NONE;

    HackrfSource(int boards, Tuning tuning, StreamSupervisor supervisor, StreamErrorCounts counts) {
        super(boards, (int) Math.max(16 * Hackrf.BLOCK, SECONDS * tuning.rate()), tuning, supervisor, counts);
    }

    /** Samples that arrived before a board failed are still delivered. */
    @Override
    public boolean read(Samples into) throws IOException {
        if (supervisor.isClosing()) {
            into.setLength(0);
            return false;
        }
        supervisor.start(this);
        take(Math.min(into.capacity(), SampleConverter.CHUNK), System.nanoTime() + StreamSupervisor.WAIT_NANOS, into);
        converter.decode(into);
        supervisor.noteProgress(into.length() > 0 || supervisor.isClosing());
        return true;
    }

    @Override
    public boolean realTime() {
        return true;
    }

    @Override
    synchronized void exchange(int lane, long buffer, int samples) {
        put(lane, heads[lane], buffer, samples);
        heads[lane] += samples;
        notifyAll();
    }

    /** Marks a gap of unknown length and realigns the lanes. */
    @Override
    synchronized long resume(long halted) {
        counts.overflows().incrementAndGet();
        skipOverwritten();
        restartAt = Math.max(tail, restartAt == NONE ? slowest() : restartAt);
        Arrays.fill(heads, restartAt);
        return halted;
    }

    /** Gives the converter what arrives by the deadline, and sets the length and the gap of {@code metadata}. */
    private synchronized void take(int max, long deadline, Samples metadata) throws InterruptedIOException {
        int count = available(max);
        while (count == 0 && awaitUntil(deadline)) {
            count = available(max);
        }
        for (int lane = 0; lane < heads.length; lane++) {
            get(lane, tail, converter.chunk(lane), count);
        }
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
            counts.overflows().incrementAndGet();
        }
    }
}
