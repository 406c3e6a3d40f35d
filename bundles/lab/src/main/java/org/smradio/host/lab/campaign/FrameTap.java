package org.smradio.host.lab.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.smradio.api.radio.Samples;
import org.smradio.host.link.FrameObserver;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.Modem;

/**
 * Copies frames from the synchroniser's thread, and hands them out in batches. A radio cannot wait, so a batch is cut
 * off when it is full, or where samples were lost. Whether a frame is left out then never depends on that frame.
 */
final class FrameTap implements FrameObserver {

    private static final long BATCH_BYTES = 16L << 20;
    private static final int MOST_FRAMES = 256;
    private static final long WAIT_MILLIS = 50;

    private final Modem modem;
    private final int first;
    private final boolean waits;
    private final int capacity;
    private List<Frame> filling = new ArrayList<>();
    private List<Frame> spare = new ArrayList<>();
    private int count;
    private long position;
    private long searched;
    private boolean cut;
    private boolean closed;

    /**
     * Valid until the next one is taken.
     *
     * @param searched how far the stream had been searched at its end, in samples
     * @param cut whether frames that followed it may have been passed over
     */
    record Batch(List<Frame> frames, long searched, boolean cut) {}

    /**
     * Ignores the frames before the number {@code first}.
     *
     * @param waits whether the source may be held up, so that no batch is ever cut
     */
    FrameTap(Modem modem, int antennas, int first, boolean waits) {
        this.modem = modem;
        this.first = first;
        this.waits = waits;
        long frameBytes = 2L * Float.BYTES * antennas * modem.longestFrame();
        capacity = (int) Math.max(2, Math.min(MOST_FRAMES, BATCH_BYTES / frameBytes));
    }

    @Override
    public synchronized void samples(Samples samples) {
        searched = cut ? searched : position;
        cut |= samples.gapBefore() != 0;
        position += samples.length();
    }

    @Override
    public synchronized void found(Frame frame) {
        try {
            while (waits && count == capacity && !closed) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return;
        }
        if (cut || closed || frame.sequence() - first < 0 || !modem.owns(frame)) {
            return;
        }
        if (count == filling.size()) {
            filling.add(modem.newFrame());
        }
        filling.get(count++).copyFrom(frame);
        cut = count == capacity && !waits;
        if (2 * count >= capacity) {
            notifyAll();
        }
    }

    /** Waits a moment for frames. */
    synchronized Batch take() throws InterruptedException {
        if (2 * count < capacity) {
            TimeUnit.MILLISECONDS.timedWait(this, WAIT_MILLIS);
        }
        Batch batch = new Batch(List.copyOf(filling.subList(0, count)), searched, cut);
        List<Frame> taken = filling;
        filling = spare;
        spare = taken;
        count = 0;
        cut = false;
        notifyAll();
        return batch;
    }

    /** The samples that have come so far. */
    synchronized long position() {
        return position;
    }

    synchronized void close() {
        closed = true;
        notifyAll();
    }
}
