package org.smradio.host.link.flow;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A bounded queue of reusable slots between one producer and one consumer. It waits on a monitor, since the queues of
 * {@code java.util.concurrent} allocate whenever they wait.
 */
public final class RingBuffer<T> {
    private final List<T> slots;
    private long taken;
    private long published;
    private boolean closed;

    public RingBuffer(int capacity, Supplier<T> newSlot) {
        slots = Stream.generate(newSlot).limit(capacity).toList();
    }

    public int capacity() {
        return slots.size();
    }

    /** The slot to fill next, or null if there is none now. */
    public synchronized T tryClaim() {
        return closed || published - taken == slots.size() ? null : slot(published);
    }

    /** Waits for a slot to fill; null once the ring is closed. */
    public synchronized T claim() throws InterruptedException {
        while (!closed && published - taken == slots.size()) {
            wait();
        }
        return tryClaim();
    }

    /** Hands the claimed slot to the consumer, and says whether the ring was still open. */
    public synchronized boolean publish() {
        if (!closed) {
            published++;
            notifyAll();
        }
        return !closed;
    }

    /** The oldest slot, which stays the consumer's until {@link #release}; null if none came in about this time. */
    public synchronized T poll(long millis) throws InterruptedException {
        if (taken == published && !closed) {
            TimeUnit.MILLISECONDS.timedWait(this, millis);
        }
        return taken == published ? null : slot(taken);
    }

    /** As {@link #poll}, but null only once the ring is {@link #drained}. */
    public synchronized T take() throws InterruptedException {
        while (taken == published && !closed) {
            wait();
        }
        return taken == published ? null : slot(taken);
    }

    public synchronized void release() {
        taken++;
        notifyAll();
    }

    /** Takes no more; what it holds can still be taken. For any thread. */
    public synchronized void close() {
        closed = true;
        notifyAll();
    }

    /** Slots that are published and not yet released. */
    public synchronized long backlog() {
        return published - taken;
    }

    public synchronized boolean drained() {
        return closed && taken == published;
    }

    private T slot(long index) {
        return slots.get((int) (index % slots.size()));
    }
}
