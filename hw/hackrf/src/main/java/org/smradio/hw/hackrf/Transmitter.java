package org.smradio.hw.hackrf;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.locks.LockSupport;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.Samples;
import org.smradio.hw.common.MishapCounts;

/**
 * Starts once its ring is full or its stream is finished. It stops when the boards' own counts show that the last
 * sample has gone out. The library's flush is not used: it leaves a transfer behind if a stop cuts it short.
 */
final class Transmitter implements SampleSink, Supervisor.Course {
    /** Silence that pushes the last sample through the converter and the filter. */
    private static final int FLUSH_SAMPLES = 1024;

    private static final int GLANCES_PER_WAIT = 10;

    private final TransmitRing ring;
    private final Supervisor supervisor;
    private final Converter converter;
    private final Patience patience;
    private final MishapCounts counts;
    private boolean finished;

    Transmitter(TransmitRing ring, Supervisor supervisor, Converter converter, Patience patience, MishapCounts counts) {
        this.ring = ring;
        this.supervisor = supervisor;
        this.converter = converter;
        this.patience = patience;
        this.counts = counts;
    }

    void keepCycle(int samples) {
        ring.setCycle(samples);
    }

    @Override
    public void write(Samples samples) throws IOException {
        if (finished) {
            throw new IOException("The HackRF's stream has been finished.");
        }
        for (int done = 0; done < samples.length(); done += Converter.PIECE) {
            supervisor.check();
            int count = Math.min(Converter.PIECE, samples.length() - done);
            counts.clipped().addAndGet(converter.encode(samples, done, count));
            if (ring.room() < count) {
                supervisor.start(this);
            }
            while (!ring.offer(converter.bytes(), count, System.nanoTime() + Patience.WAIT_NANOS)) {
                patience.note(false);
            }
            patience.note(true);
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
            for (int glance = 0; glance < GLANCES_PER_WAIT && !supervisor.isOver(); glance++) {
                LockSupport.parkNanos(Patience.WAIT_NANOS / GLANCES_PER_WAIT);
            }
            patience.note(supervisor.isOver() || supervisor.position() > before);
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
