package org.smradio.host.link.rx;

import java.util.Deque;
import java.util.concurrent.atomic.AtomicInteger;
import org.smradio.host.link.flow.RingBuffer;
import org.smradio.host.link.payload.Announcement;
import org.smradio.host.link.payload.KnownSequence;
import org.smradio.host.link.udp.DatagramCount;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.Frame;

/** A frame on its way through the receivers. It goes back to its pool when the last of them has let go. */
final class QueuedFrame {
    final Frame frame;

    /** The last one before this frame; null if there was none. */
    Announcement announcement;

    /** The number of swaps that the decoder had taken up when it came to this frame. */
    long swap;

    /** The last one before this frame; null if there was none. */
    DatagramCount datagramCount;

    /** Frames that were lost or dropped from the start up to this one. */
    long lostBefore;

    /** Of the known sequence, and the primary receiver's errors in them. */
    int knownBits;

    int knownBitErrors;

    private final Deque<QueuedFrame> pool;
    private final AtomicInteger users = new AtomicInteger(1);
    private byte[] reference = {};
    private boolean referenceKnown;

    /** The caller is its first user, as is whoever takes it from the pool later. The pool is its own lock. */
    QueuedFrame(Frame frame, Deque<QueuedFrame> pool) {
        this.frame = frame;
        this.pool = pool;
    }

    /** Settles what was sent: the known sequence, or else the primary receiver's payload if that is good. */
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

    /** Adds it to a queue, which then shares it, and says whether there was room. */
    boolean share(RingBuffer<QueuedFrame> queue, boolean wait) throws InterruptedException {
        users.incrementAndGet();
        boolean shared = queue.hasRoom(wait) && queue.add(this);
        if (!shared) {
            release();
        }
        return shared;
    }

    void release() {
        if (users.decrementAndGet() == 0) {
            users.set(1);
            synchronized (pool) {
                pool.addFirst(this);
            }
        }
    }
}
