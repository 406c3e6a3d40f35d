package org.smradio.host.link.flow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/**
 * A bounded queue between one producer and one consumer. An item keeps its place until it is released, and other
 * threads may look ahead at it by its number, which counts from 0. It waits on a monitor, since the queues of
 * {@code java.util.concurrent} allocate whenever they wait.
 */
public final class RingBuffer<T> {
    private final List<T> items;
    private final int refillAt;
    private int limit;
    private long added;
    private long released;
    private boolean closed;

    public RingBuffer(int capacity) {
        this(capacity, capacity);
    }

    /** A producer that waits is woken only once no more than {@code refillAt} items are left, which saves switches between threads. Such a ring does not suit {@link #awaitRelease}. */
    RingBuffer(int capacity, int refillAt) {
        this.refillAt = refillAt;
        items = new ArrayList<>(Collections.nCopies(capacity, null));
        limit = capacity;
    }

    /** Takes no more than this many items at a time, as far as its capacity goes. */
    public synchronized void limitTo(int most) {
        limit = Math.min(most, items.size());
    }

    /** Whether an item can be added. With {@code wait}, it is false only once the ring is closed. */
    public synchronized boolean hasRoom(boolean wait) throws InterruptedException {
        while (wait && !closed && backlog() >= limit) {
            wait();
        }
        return !closed && backlog() < limit;
    }

    /** Call it after {@link #hasRoom}. It says whether the ring was still open. */
    public synchronized boolean add(T item) {
        if (!closed) {
            items.set((int) (added++ % items.size()), item);
            notifyAll();
        }
        return !closed;
    }

    /** The oldest item, which stays the consumer's until {@link #release}; null if none came in about this time. */
    public synchronized T poll(long nanos) throws InterruptedException {
        if (backlog() == 0 && !closed) {
            TimeUnit.NANOSECONDS.timedWait(this, nanos);
        }
        return item(released);
    }

    /** As {@link #poll}, but null only once the ring is {@link #drained}. */
    public synchronized T take() throws InterruptedException {
        while (backlog() == 0 && !closed) {
            wait();
        }
        return item(released);
    }

    public synchronized void release() {
        items.set((int) (released++ % items.size()), null);
        if (backlog() <= refillAt) {
            notifyAll();
        }
    }

    /** Takes no more; what it holds can still be taken. For any thread. */
    public synchronized void close() {
        closed = true;
        notifyAll();
    }

    /** Items that have been added and not yet released. */
    public synchronized int backlog() {
        return (int) (added - released);
    }

    public synchronized boolean drained() {
        return closed && backlog() == 0;
    }

    /** The number of the oldest item. */
    public synchronized long oldest() {
        return released;
    }

    /** Waits for an item, even once the ring is closed. Null if it has been released, or is not wanted. */
    public synchronized T lookAhead(long number, Predicate<T> wanted) throws InterruptedException {
        while (added <= number) {
            wait();
        }
        return number >= released && wanted.test(item(number)) ? item(number) : null;
    }

    public synchronized void awaitRelease(long number) throws InterruptedException {
        while (released <= number) {
            wait();
        }
    }

    private T item(long number) {
        return number < added ? items.get((int) (number % items.size())) : null;
    }
}
