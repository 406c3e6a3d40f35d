package org.smradio.hw.hackrf;

import static org.smradio.hw.hackrf.Hackrf.BLOCK;

import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The ring of a transmitter. If the writer is late, zeros are inserted after its last sample, on all lanes and in whole
 * cycles of the switch. So the boards never underrun, and a position's place in the cycle never changes.
 */
final class TransmitRing extends Ring {
    static final int LONGEST_CYCLE = 2 * BLOCK;

    /** Kept behind the callbacks for {@link #rewind}: the four transfers, the board's own buffer, and a cycle. */
    private static final int KEPT = 5 * BLOCK + LONGEST_CYCLE;

    private static final double SECONDS = 0.2;

    private final AtomicLong underflows;
    private int cycle = 1;
    private long written;
    private long end = Long.MAX_VALUE;
    private boolean starved;

    /** The oldest position that is still held. */
    private long oldest = -KEPT;

    TransmitRing(int boards, double sampleRate, AtomicLong underflows) {
        super(boards, KEPT + (int) Math.max(8 * BLOCK, SECONDS * sampleRate));
        this.underflows = underflows;
    }

    synchronized void setCycle(int samples) {
        if (written > 0) {
            throw new IllegalStateException("A switch must follow the stream from its first sample");
        }
        cycle = samples;
    }

    /** False if there is no room by the deadline. */
    synchronized boolean offer(byte[][] from, int samples, long deadline) throws InterruptedIOException {
        while (room() < samples) {
            if (!awaitUntil(deadline)) {
                return false;
            }
        }
        putAll(written, from, samples);
        written += samples;
        starved = false;
        return true;
    }

    synchronized long room() {
        return oldest + capacity - written;
    }

    /** Ends the stream: only zeros follow. */
    synchronized void finish() {
        end = Math.min(end, written);
    }

    /** The position after the last sample; {@code Long.MAX_VALUE} until the stream is finished. */
    synchronized long end() {
        return end;
    }

    @Override
    synchronized void exchange(int lane, long buffer, int samples) {
        long missing = heads[lane] + samples - written;
        if (missing > 0 && !pad((int) ((missing + cycle - 1) / cycle * cycle))) {
            // Another board has halted, so all are about to be restarted.
            Callbacks.MEMORY.setMemory(buffer, (long) samples * Hackrf.SAMPLE_BYTES, (byte) 0);
            return;
        }
        get(lane, heads[lane], buffer, samples);
        heads[lane] += samples;
        oldest = Math.max(oldest, slowest() - KEPT);
        notifyAll();
    }

    /** Goes back to the start of the cycle in which the stopped boards halted, and returns that position. */
    synchronized long rewind(long halted) {
        long earliest = Math.max(0, oldest) + cycle - 1;
        long start = Math.min(slowest(), Math.max(earliest, halted)) / cycle * cycle;
        Arrays.fill(heads, start);
        return start;
    }

    private boolean pad(int samples) {
        if (room() < samples) {
            return false;
        }
        if (!starved && end == Long.MAX_VALUE) {
            underflows.incrementAndGet();
        }
        starved = true;
        clearAll(written, samples);
        written += samples;
        return true;
    }
}
