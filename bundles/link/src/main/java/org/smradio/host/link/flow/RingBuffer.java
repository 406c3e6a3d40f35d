package org.smradio.host.link.flow;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;

/**
 * A bounded queue between one producer and one consumer. An item keeps its place until it is released. It waits on a
 * monitor, since the queues of {@code java.util.concurrent} allocate whenever they wait.
 */
public final class RingBuffer<T> {
    private final int capacity;
    private final Deque<T> items;
    private boolean closed;

    public RingBuffer(int capacity) {
        this.capacity = capacity;
        items = new ArrayDeque<>(capacity);
    }

    /** Whether an item can be added. With {@code wait}, it is false only once the ring is closed. */
    public synchronized boolean hasRoom(boolean wait) throws InterruptedException {
        while (wait && !closed && backlog() == capacity) {
            wait();
        }
        return !closed && backlog() < capacity;
    }

    /** Call it after {@link #hasRoom}. It says whether the ring was still open. */
    public synchronized boolean add(T item) {
        notifyAll();
        return !closed && items.add(item);
    }

    /** The oldest item, which stays the consumer's until {@link #release}; null if none came in about this time. */
    public synchronized T poll(long nanos) throws InterruptedException {
        if (items.isEmpty() && !closed) {
            TimeUnit.NANOSECONDS.timedWait(this, nanos);
        }
        return items.peek();
    }

    /** As {@link #poll}, but null only once the ring is {@link #drained}. */
    public synchronized T take() throws InterruptedException {
        while (items.isEmpty() && !closed) {
            wait();
        }
        return items.peek();
    }

    public synchronized void release() {
        items.remove();
        notifyAll();
    }

    /** Takes no more; what it holds can still be taken. For any thread. */
    public synchronized void close() {
        closed = true;
        notifyAll();
    }

    /** Items that have been added and not yet released. */
    public synchronized int backlog() {
        return items.size();
    }

    public synchronized boolean drained() {
        return closed && items.isEmpty();
    }
}
