package org.smradio.hw.hackrf;

import java.io.IOException;
import org.smradio.api.radio.SampleSource;
import org.smradio.api.radio.Samples;
import org.smradio.hw.common.MishapCounts;

/** An overrun on any board restarts them all, since they are aligned only by their common start. */
final class Receiver implements SampleSource, Supervisor.Course {
    private final ReceiveRing ring;
    private final Supervisor supervisor;
    private final Converter converter;
    private final Patience patience;
    private final MishapCounts counts;

    Receiver(ReceiveRing ring, Supervisor supervisor, Converter converter, Patience patience, MishapCounts counts) {
        this.ring = ring;
        this.supervisor = supervisor;
        this.converter = converter;
        this.patience = patience;
        this.counts = counts;
    }

    /** What has come before a board failed is still delivered. */
    @Override
    public boolean read(Samples into) throws IOException {
        if (supervisor.isClosing()) {
            into.setLength(0);
            return false;
        }
        supervisor.start(this);
        int most = Math.min(into.capacity(), Converter.PIECE);
        ring.take(converter.bytes(), most, System.nanoTime() + Patience.WAIT_NANOS, into);
        converter.decode(into);
        patience.note(into.length() > 0 || supervisor.isClosing());
        return true;
    }

    @Override
    public boolean realTime() {
        return true;
    }

    @Override
    public long resume(long halted) {
        counts.overflows().incrementAndGet();
        ring.cut();
        return halted;
    }

    @Override
    public boolean isOver(long position) {
        return false;
    }
}
