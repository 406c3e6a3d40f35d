package org.smradio.hw.hackrf;

import java.io.IOException;
import org.smradio.api.radio.SampleSource;
import org.smradio.api.radio.Samples;
import org.smradio.hw.common.StreamErrorCounts;

/** The receiving half. An overrun on any board restarts them all, since only their common start aligns them. */
final class HackrfSource implements SampleSource, StreamSupervisor.BoardStream {
    private final ReceiveRing ring;
    private final StreamSupervisor supervisor;
    private final SampleConverter converter;

    private final StreamErrorCounts counts;

    HackrfSource(ReceiveRing ring, StreamSupervisor supervisor, SampleConverter converter, StreamErrorCounts counts) {
        this.ring = ring;
        this.supervisor = supervisor;
        this.converter = converter;

        this.counts = counts;
    }

    /** Samples that arrived before a board failed are still delivered. */
    @Override
    public boolean read(Samples into) throws IOException {
        if (supervisor.isClosing()) {
            into.setLength(0);
            return false;
        }
        supervisor.start(this);
        int most = Math.min(into.capacity(), SampleConverter.CHUNK);
        ring.take(converter.bytes(), most, System.nanoTime() + StreamSupervisor.WAIT_NANOS, into);
        converter.decode(into);
        supervisor.noteProgress(into.length() > 0 || supervisor.isClosing());
        return true;
    }

    @Override
    public boolean realTime() {
        return true;
    }

    @Override
    public long resume(long halted) {
        counts.overflows().incrementAndGet();
        ring.markRestart();
        return halted;
    }

    @Override
    public boolean isOver(long position) {
        return false;
    }
}
