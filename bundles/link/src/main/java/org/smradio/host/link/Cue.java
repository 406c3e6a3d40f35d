package org.smradio.host.link;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;

/** The frame at which a change takes effect, and what became of that frame. For any thread. */
final class Cue {
    private final long askedAt;
    private boolean begun;
    private boolean anyFrame;
    private int firstSequence;
    private OptionalLong frame = OptionalLong.empty();
    private OptionalDouble milliseconds = OptionalDouble.empty();
    private Optional<String> failure = Optional.empty();

    /** For a change that was asked for at this {@link System#nanoTime}. */
    Cue(long askedAt) {
        this.askedAt = askedAt;
    }

    /** The transmitter has taken it up, from this frame on. */
    synchronized void beginAt(int sequence) {
        begun = true;
        firstSequence = sequence;
    }

    /** It holds for whichever frame comes next. */
    synchronized void beginNow() {
        begun = true;
        anyFrame = true;
    }

    synchronized boolean begun() {
        return begun;
    }

    synchronized boolean dueNow() {
        return anyFrame;
    }

    synchronized boolean dueAt(int sequence) {
        return anyFrame || (begun && sequence - firstSequence >= 0);
    }

    synchronized void decoded(int sequence) {
        frame = OptionalLong.of(Integer.toUnsignedLong(sequence));
        milliseconds = OptionalDouble.of((System.nanoTime() - askedAt) * 1e-6);
        notifyAll();
    }

    synchronized void failed(String why) {
        failure = Optional.of(why);
    }

    /** Waits about this long at most, and says whether its first frame has been decoded. */
    synchronized boolean awaitFrame(long millis) throws InterruptedException {
        if (frame.isEmpty()) {
            TimeUnit.MILLISECONDS.timedWait(this, millis);
        }
        return frame.isPresent();
    }

    synchronized OptionalLong frame() {
        return frame;
    }

    synchronized OptionalDouble milliseconds() {
        return milliseconds;
    }

    /** Present if a plugin had to be replaced before the first frame was decoded. */
    synchronized Optional<String> failure() {
        return failure;
    }
}
