package org.smradio.hw.hackrf;

import static org.smradio.hw.common.NativeBlock.MEMORY;
import static org.smradio.hw.hackrf.Hackrf.SAMPLE_BYTES;

import com.sun.jna.CallbackThreadInitializer;
import com.sun.jna.Native;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.smradio.hw.common.StreamErrorCounts;

/**
 * A ring buffer between the link and the boards, with a lane for each board. Positions count samples and never wrap.
 * Its lock is held only to copy, so a callback does not wait for long.
 */
abstract class Ring {
    final int capacity;

    /** The position of each board's callbacks. */
    final long[] heads;

    final StreamSupervisor supervisor;
    final SampleConverter converter;
    final StreamErrorCounts counts;
    private final byte[][] lanes;

    Ring(int boards, int capacity, Tuning tuning, StreamSupervisor supervisor, StreamErrorCounts counts) {
        this.capacity = capacity;
        this.supervisor = supervisor;
        this.counts = counts;
        converter = new SampleConverter(boards, tuning);
        heads = new long[boards];
        lanes = new byte[boards][capacity * SAMPLE_BYTES];
    }

    /** The function that libhackrf calls for one board. It must stay reachable until that board is closed. */
    final Hackrf.BlockCallback callback(int lane) {
        Hackrf.BlockCallback callback = transfer -> {
            exchange(lane, MEMORY.getLong(transfer + Hackrf.TRANSFER_BUFFER), transferBytes(transfer) / SAMPLE_BYTES);
            return 0;
        };
        // Keeps the USB thread attached to the JVM, since each callback would otherwise create a Java thread.
        Native.setCallbackThreadInitializer(callback, new CallbackThreadInitializer(true, false, "smradio-hackrf-usb"));
        return callback;
    }

    /** The length of the {@code hackrf_transfer} at that address. */
    int transferBytes(long transfer) {
        return MEMORY.getInt(transfer + Hackrf.TRANSFER_VALID_LENGTH);
    }

    /** Copies one USB transfer to or from the library's buffer at that address. */
    abstract void exchange(int lane, long buffer, int samples);

    /** The boards have been stopped, because one halted at that position. Returns the position to go on from. */
    abstract long resume(long halted);

    /** Whether the stream is complete once the boards have reached this position. */
    boolean isOver(long position) {
        return false;
    }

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
        MEMORY.read(buffer, lanes[lane], offset(position), first);
        MEMORY.read(buffer + first, lanes[lane], 0, samples * SAMPLE_BYTES - first);
    }

    final void get(int lane, long position, long buffer, int samples) {
        int first = bytesBeforeWrap(position, samples);
        MEMORY.write(buffer, lanes[lane], offset(position), first);
        MEMORY.write(buffer + first, lanes[lane], 0, samples * SAMPLE_BYTES - first);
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
