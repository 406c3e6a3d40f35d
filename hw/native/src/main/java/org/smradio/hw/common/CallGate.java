package org.smradio.hw.common;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** Keeps a native handle from being freed under a call. Entering and leaving neither block nor allocate. */
public final class CallGate {
    private static final long POLL_NANOS = 1_000_000;

    private final AtomicInteger inside = new AtomicInteger();
    private volatile boolean shut;

    /** False once the gate is shut. Otherwise the caller must {@link #leave}. */
    public boolean enter() {
        inside.incrementAndGet();
        if (shut) {
            leave();
            return false;
        }
        return true;
    }

    public void leave() {
        inside.decrementAndGet();
    }

    /** A call that waits in a loop polls this, and gives up. */
    public boolean isShut() {
        return shut;
    }

    /** Lets no more calls in. True for the first caller only. */
    public synchronized boolean shut() {
        boolean first = !shut;
        shut = true;
        return first;
    }

    /** Waits for as long as a call is inside, so it belongs under a {@link TimeLimit}. */
    public void awaitEmpty() {
        while (inside.get() > 0) {
            LockSupport.parkNanos(POLL_NANOS);
        }
    }
}
