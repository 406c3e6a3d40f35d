package org.smradio.host.dashboard;

import java.util.concurrent.locks.LockSupport;

/**
 * A copy of some of the signal: the signal path fills it on request, and then a reader takes it. The signal
 * path takes no lock, so no reader can hold it up. Only one reader may use it at a time.
 */
abstract class Snapshot {
    private enum State {
        IDLE,
        WANTED,
        FULL
    }

    private volatile State state = State.IDLE;
    private volatile Thread reader;
    private long filledAt;

    /** For the signal path: whether it may write. */
    boolean isWanted() {
        return state == State.WANTED;
    }

    /** For the signal path: hands the filled buffer to the reader. */
    void handOver() {
        filledAt = System.nanoTime();
        state = State.FULL;
        LockSupport.unpark(reader);
    }

    /** A request stands until it is met, so a slow link's buffer may be full from an earlier one. */
    void request() {
        reader = Thread.currentThread();
        if (state == State.IDLE) {
            state = State.WANTED;
        }
    }

    /**
     * Says whether the buffer is full. If so, it is the reader's until the next {@link #request}.
     *
     * @param deadline as {@link System#nanoTime}
     */
    boolean take(long deadline) throws InterruptedException {
        while (state != State.FULL) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            if (deadline - System.nanoTime() <= 0) {
                return false;
            }
            LockSupport.parkNanos(deadline - System.nanoTime());
        }
        state = State.IDLE;
        return true;
    }

    /** When the buffer was filled, as {@link System#nanoTime}. */
    long filledAt() {
        return filledAt;
    }
}
