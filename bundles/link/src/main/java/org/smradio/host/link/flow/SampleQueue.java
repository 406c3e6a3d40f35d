package org.smradio.host.link.flow;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.smradio.api.radio.Samples;

/** Carries a stream from one thread to another. When it is full it either waits, or drops samples and marks the gap. */
public final class SampleQueue {
    /** The most samples that the reader gets at a time. */
    public static final int PIECE = 4096;

    private static final long MOST_BYTES = 24L << 20;
    private static final int LEAST_PIECES = 4;

    private final RingBuffer<Samples> ring;
    private final Samples[] pieces;
    private final boolean drops;
    private final AtomicLong overflows = new AtomicLong();
    private Samples filling;
    private int nextPiece;
    private long gap;
    private boolean dropping;
    private boolean held;
    private volatile boolean closed;

    /** With room for about this many samples, as far as {@link #MOST_BYTES} allow. */
    public SampleQueue(int channels, double samples, boolean drops) {
        long affordable = MOST_BYTES / (2L * Float.BYTES * channels * PIECE);
        pieces = new Samples[(int) Math.max(LEAST_PIECES, Math.min(affordable, (long) Math.ceil(samples / PIECE)))];
        Arrays.setAll(pieces, any -> new Samples(channels, PIECE));
        ring = new RingBuffer<>(pieces.length, pieces.length - LEAST_PIECES);
        this.drops = drops;
    }

    /** Copies the samples in. After {@link #close} they go nowhere. */
    public synchronized void put(Samples samples) throws InterruptedException {
        if (samples.gapBefore() != 0) {
            flush();
            widenGap(samples.gapBefore());
        }
        for (int from = 0; from < samples.length(); ) {
            if (filling == null && !startPiece()) {
                drop(samples.length() - from);
                return;
            }
            int count = Math.min(PIECE - filling.length(), samples.length() - from);
            filling.copyFrom(samples, from, filling.length(), count);
            filling.setLength(filling.length() + count);
            from += count;
            if (filling.length() == PIECE) {
                flush();
            }
        }
        // While the reader is behind, short stretches share a piece, so that they do not use up the room.
        if (!drops || ring.backlog() <= 1) {
            flush();
        }
    }

    /** Waits for the next piece, which is valid until the next call; null at the end. */
    public Samples next() throws InterruptedException {
        release();
        Samples piece = ring.take();
        held = piece != null;
        return piece;
    }

    /** Lets go of the last piece, and says whether {@link #next} would have to wait. */
    public boolean isStarved() {
        release();
        return !closed && ring.backlog() == 0;
    }

    private void release() {
        if (held) {
            ring.release();
            held = false;
        }
    }

    /** Ends the stream. For any thread. */
    public void close() {
        closed = true;
        if (drops) {
            flush();
        }
        ring.close();
    }

    /** Times that it began to drop. */
    public long overflows() {
        return overflows.get();
    }

    private boolean startPiece() throws InterruptedException {
        if (ring.hasRoom(!drops)) {
            // While the reader keeps up, the first pieces are used again and again, so they stay in the cache.
            nextPiece = ring.backlog() == 0 ? 0 : nextPiece;
            filling = pieces[nextPiece];
            nextPiece = (nextPiece + 1) % pieces.length;
            filling.setLength(0);
            filling.setGapBefore(gap);
            gap = 0;
            dropping = false;
        }
        return filling != null;
    }

    private synchronized void flush() {
        if (filling != null) {
            ring.add(filling);
            filling = null;
        }
    }

    private void drop(int count) {
        widenGap(count);
        if (!dropping && !closed) {
            overflows.incrementAndGet();
        }
        dropping = true;
    }

    private void widenGap(long more) {
        gap = gap == Samples.UNKNOWN_GAP || more == Samples.UNKNOWN_GAP ? Samples.UNKNOWN_GAP : gap + more;
    }
}
