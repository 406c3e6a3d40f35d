package org.smradio.host.link.rx;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicInteger;
import org.smradio.host.link.flow.RingBuffer;
import org.smradio.host.link.payload.Announcement;
import org.smradio.host.link.payload.KnownSequence;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.Modem;

/** A frame on its way through the receivers. It goes back to its pool when the last of them has let go. */
public final class QueuedFrame {
    private final Frame frame;
    private final Pool pool;
    private final AtomicInteger users = new AtomicInteger();
    private Announcement announcement;
    private byte[] reference = {};
    private boolean referenceKnown;
    private long swap;

    /** It grows only until every queue that holds frames is full. */
    static final class Pool {
        private final Modem modem;
        private final Deque<QueuedFrame> free = new ArrayDeque<>();

        Pool(Modem modem, int frames) {
            this.modem = modem;
            for (int i = 0; i < frames; i++) {
                free.push(new QueuedFrame(modem.newFrame(), this));
            }
        }

        synchronized QueuedFrame take() {
            QueuedFrame found = free.isEmpty() ? new QueuedFrame(modem.newFrame(), this) : free.pop();
            found.retain();
            return found;
        }

        private synchronized void giveBack(QueuedFrame found) {
            free.push(found);
        }
    }

    /** A place in a {@link RingBuffer}. */
    public static final class Slot {
        QueuedFrame found;
    }

    private QueuedFrame(Frame frame, Pool pool) {
        this.frame = frame;
        this.pool = pool;
    }

    Frame frame() {
        return frame;
    }

    /** The last one before this frame; null if there was none. */
    Announcement announcement() {
        return announcement;
    }

    void setAnnouncement(Announcement last) {
        announcement = last;
    }

    /** The number of swaps that the decoder had taken up when it came to this frame. */
    long swap() {
        return swap;
    }

    void setSwap(long number) {
        swap = number;
    }

    /** Settles what was sent: the known sequence, or else the first receiver's payload if that is good. */
    void setReference(byte[] payload, boolean good) {
        if (reference.length < frame.length()) {
            reference = new byte[payload.length];
        }
        referenceKnown = good || frame.content() == Content.KNOWN;
        if (frame.content() == Content.KNOWN) {
            KnownSequence.fill(frame.sequence(), reference, frame.length());
        } else if (good) {
            System.arraycopy(payload, 0, reference, 0, frame.length());
        }
    }

    /** The bits that can be compared with what was sent. */
    int bits() {
        return referenceKnown ? Byte.SIZE * frame.length() : 0;
    }

    int bitErrors(byte[] payload) {
        return referenceKnown ? KnownSequence.bitErrors(reference, payload, frame.length()) : 0;
    }

    /** Puts it into a ring that has room, which then shares it, and says whether it did. */
    boolean share(RingBuffer<Slot> ring, Slot claimed) {
        if (claimed == null) {
            return false;
        }
        claimed.found = this;
        retain();
        boolean shared = ring.publish();
        if (!shared) {
            release();
        }
        return shared;
    }

    void release() {
        if (users.decrementAndGet() == 0) {
            pool.giveBack(this);
        }
    }

    private void retain() {
        users.incrementAndGet();
    }
}
