package org.smradio.hw.hackrf;

import static org.smradio.hw.hackrf.Hackrf.SAMPLE_BYTES;

import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/**
 * A ring buffer between the link and the boards, with a lane for each board. Positions count samples and never wrap.
 * Its lock is held only to copy, so a callback does not wait for long.
 */
abstract class Ring {
    final int capacity;

    /** The position of each board's callbacks. */
    final long[] heads;

    private final byte[][] lanes;

    Ring(int boards, int capacity) {
        this.capacity = capacity;
        heads = new long[boards];
        lanes = new byte[boards][capacity * SAMPLE_BYTES];
    }

    /** Copies one USB transfer to or from the library's buffer at that address. */
    abstract void exchange(int lane, long buffer, int samples);

    final long slowest() {
        long least = Long.MAX_VALUE;
        for (long head : heads) {
            least = Math.min(least, head);
        }
        return least;
    }

    /** Waits for a change. False, at once, when the deadline of {@link System#nanoTime} has passed. */
    final boolean awaitUntil(long deadline) throws InterruptedIOException {
        long left = deadline - System.nanoTime();
        try {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The wait for the HackRF was interrupted.");
        }
        return left > 0;
    }

    final void put(int lane, long position, long buffer, int samples) {
        int first = bytesBeforeWrap(position, samples);
        Callbacks.MEMORY.read(buffer, lanes[lane], offset(position), first);
        Callbacks.MEMORY.read(buffer + first, lanes[lane], 0, samples * SAMPLE_BYTES - first);
    }

    final void get(int lane, long position, long buffer, int samples) {
        int first = bytesBeforeWrap(position, samples);
        Callbacks.MEMORY.write(buffer, lanes[lane], offset(position), first);
        Callbacks.MEMORY.write(buffer + first, lanes[lane], 0, samples * SAMPLE_BYTES - first);
    }

    final void putAll(long position, byte[][] from, int samples) {
        int first = bytesBeforeWrap(position, samples);
        for (int lane = 0; lane < lanes.length; lane++) {
            System.arraycopy(from[lane], 0, lanes[lane], offset(position), first);
            System.arraycopy(from[lane], first, lanes[lane], 0, samples * SAMPLE_BYTES - first);
        }
    }

    final void getAll(long position, byte[][] into, int samples) {
        int first = bytesBeforeWrap(position, samples);
        for (int lane = 0; lane < lanes.length; lane++) {
            System.arraycopy(lanes[lane], offset(position), into[lane], 0, first);
            System.arraycopy(lanes[lane], 0, into[lane], first, samples * SAMPLE_BYTES - first);
        }
    }

    final void clearAll(long position, int samples) {
        int first = bytesBeforeWrap(position, samples);
        for (byte[] lane : lanes) {
            Arrays.fill(lane, offset(position), offset(position) + first, (byte) 0);
            Arrays.fill(lane, 0, samples * SAMPLE_BYTES - first, (byte) 0);
        }
    }

    private int offset(long position) {
        return (int) (position % capacity) * SAMPLE_BYTES;
    }

    private int bytesBeforeWrap(long position, int samples) {
        return Math.min(samples * SAMPLE_BYTES, capacity * SAMPLE_BYTES - offset(position));
    }
}
