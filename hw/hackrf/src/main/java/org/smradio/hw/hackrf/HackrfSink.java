package org.smradio.hw.hackrf;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.locks.LockSupport;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.Samples;
import org.smradio.hw.common.StreamErrorCounts;

/**
 * The transmitting half. It starts once its ring is full or its stream is finished, and stops when the boards' counts
 * show that the last sample has gone out. The library's flush is not used: it leaks a transfer if a stop cuts it short.
 */
final class HackrfSink implements SampleSink, StreamSupervisor.BoardStream {
    /** Zeros that flush the last sample through the DAC and the filter. */
    private static final int FLUSH_SAMPLES = 1024;

    private static final int POLLS_PER_WAIT = 10;

    private final TransmitRing ring;
    private final StreamSupervisor supervisor;
    private final SampleConverter converter;

    private final StreamErrorCounts counts;
    private boolean finished;

    HackrfSink(TransmitRing ring, StreamSupervisor supervisor, SampleConverter converter, StreamErrorCounts counts) {
        this.ring = ring;
        this.supervisor = supervisor;
        this.converter = converter;

        this.counts = counts;
    }

    void setSwitchCycle(int samples) {
        ring.setCycle(samples);
    }

    @Override
    public void write(Samples samples) throws IOException {
        if (finished) {
            throw new IOException("The HackRF's stream has been finished.");
        }
        for (int done = 0; done < samples.length(); done += SampleConverter.CHUNK) {
            supervisor.check();
            int count = Math.min(SampleConverter.CHUNK, samples.length() - done);
            counts.clipped().addAndGet(converter.encode(samples, done, count));
            if (ring.room() < count) {
                supervisor.start(this);
            }
            while (!ring.offer(converter.bytes(), count, System.nanoTime() + StreamSupervisor.WAIT_NANOS)) {
                supervisor.noteProgress(false);
            }
            supervisor.noteProgress(true);
        }
    }

    @Override
    public void finish() throws IOException {
        finished = true;
        ring.finish();
        if (ring.end() == 0) {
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

    /** The stop has cleared the switch's timer, so the stream must go on at the start of a cycle. */
    @Override
    public long resume(long halted) {
        counts.underflows().incrementAndGet();
        return ring.rewind(halted);
    }

    @Override
    public boolean isOver(long position) {
        return position - FLUSH_SAMPLES >= ring.end();
    }
}
