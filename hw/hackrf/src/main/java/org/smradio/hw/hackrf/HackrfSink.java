package org.smradio.hw.hackrf;

import static org.smradio.hw.common.NativeBlock.MEMORY;
import static org.smradio.hw.hackrf.Hackrf.BLOCK;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.Samples;
import org.smradio.hw.common.StreamErrorCounts;

/**
 * The transmitting half. It starts once its ring is full or its stream is finished, and stops when the boards' counts
 * show that the last sample has gone out. The library's flush is not used: it leaks a transfer if a stop cuts it short.
 *
 * <p>If the writer is late, zeros are inserted after its last sample, on all lanes and in whole cycles of the switch.
 * So the boards never underrun, and a position's place in the cycle never changes.
 */
final class HackrfSink extends Ring implements SampleSink {
    static final int LONGEST_CYCLE = 2 * BLOCK;

    /** Kept behind the callbacks for {@link #resume}: the four transfers, the board's own buffer, and a cycle. */
    private static final int KEPT = 5 * BLOCK + LONGEST_CYCLE;

    private static final double SECONDS = 0.2;

    /** Zeros that flush the last sample through the DAC and the filter. */
    private static final int FLUSH_SAMPLES = 1024;

    private static final int POLLS_PER_WAIT = 10;
    private int cycle = 1;
    private long written;
    private boolean starved;

    /** The position after the last sample, once the stream is finished. */
    private volatile long end = Long.MAX_VALUE;

    /** The oldest position that is still held. */
    private long oldest = -KEPT;

    HackrfSink(int boards, Tuning tuning, StreamSupervisor supervisor, StreamErrorCounts counts) {
        super(boards, KEPT + (int) Math.max(8 * BLOCK, SECONDS * tuning.rate()), tuning, supervisor, counts);
    }

    @Override
    public void write(Samples samples) throws IOException {
        if (end != Long.MAX_VALUE) {
            throw new IOException("The HackRF's stream has been finished.");
        }
        for (int done = 0; done < samples.length(); done += SampleConverter.CHUNK) {
            supervisor.check();
            int count = Math.min(SampleConverter.CHUNK, samples.length() - done);
            counts.clipped().addAndGet(converter.encode(samples, done, count));
            if (room() < count) {
                supervisor.start(this);
            }
            while (!offer(count, System.nanoTime() + StreamSupervisor.WAIT_NANOS)) {
                supervisor.noteProgress(false);
            }
            supervisor.noteProgress(true);
        }
    }

    @Override
    public void finish() throws IOException {
        if (markEnd() == 0) {
            return;
        }
        supervisor.start(this);
        while (!supervisor.isOver()) {
            if (Thread.currentThread().isInterrupted()) {
                throw new InterruptedIOException("The wait for the HackRF was interrupted.");
            }
            long before = supervisor.position();
            for (int poll = 0; poll < POLLS_PER_WAIT && !supervisor.isOver(); poll++) {
                LockSupport.parkNanos(StreamSupervisor.WAIT_NANOS / POLLS_PER_WAIT);
            }
            supervisor.noteProgress(supervisor.isOver() || supervisor.position() > before);
        }
    }

    synchronized void setCycle(int samples) {
        if (written > 0) {
            throw new IllegalStateException("A switch must follow the stream from its first sample");
        }
        cycle = samples;
    }

    /** Appends the converter's chunks. False if there is no room by the deadline. */
    private synchronized boolean offer(int samples, long deadline) throws InterruptedIOException {
        while (room() < samples) {
            if (!awaitUntil(deadline)) {
                return false;
            }
        }
        for (int lane = 0; lane < heads.length; lane++) {
            put(lane, written, converter.chunk(lane), samples);
        }
        written += samples;
        starved = false;
        return true;
    }

    private synchronized long room() {
        return oldest + capacity - written;
    }

    /** Ends the stream: only zeros follow. */
    private synchronized long markEnd() {
        end = Math.min(end, written);
        return end;
    }

    @Override
    boolean isOver(long position) {
        return position - FLUSH_SAMPLES >= end;
    }

    /** Always a whole block: the library would keep a short one's length for its later transfers. */
    @Override
    int transferBytes(long transfer) {
        int bytes = MEMORY.getInt(transfer + Hackrf.TRANSFER_BUFFER_LENGTH);
        MEMORY.setInt(transfer + Hackrf.TRANSFER_VALID_LENGTH, bytes);
        return bytes;
    }

    @Override
    synchronized void exchange(int lane, long buffer, int samples) {
        long missing = heads[lane] + samples - written;
        if (missing > 0 && !pad((int) ((missing + cycle - 1) / cycle * cycle))) {
            // Another board has halted, so all are about to be restarted.
            MEMORY.setMemory(buffer, (long) samples * Hackrf.SAMPLE_BYTES, (byte) 0);
            return;
        }
        get(lane, heads[lane], buffer, samples);
        heads[lane] += samples;
        oldest = Math.max(oldest, slowest() - KEPT);
        notifyAll();
    }

    /** Goes back to the start of the cycle in which the boards halted, since the stop has cleared the switch's timer. */
    @Override
    synchronized long resume(long halted) {
        counts.underflows().incrementAndGet();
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
            counts.underflows().incrementAndGet();
        }
        starved = true;
        clearAll(written, samples);
        written += samples;
        return true;
    }
}
