package org.smradio.host.link.swap;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import org.smradio.host.modem.Frame;

/**
 * A swap on its way through the link's threads. It waits until the transmitter has begun it at some frame, is due in
 * the decoder from that frame on, and is done once a frame has been decoded with it. A swap that the transmitter has
 * no part in begins at once, and one of {@code tx} is done as it begins. It holds no plugin, and any thread may use it.
 */
public final class Handover {
    private final long raisedAt;
    private Swap swap;
    private boolean begun;

    /** Empty if it holds for whichever frame comes next. */
    private OptionalInt firstSequence = OptionalInt.empty();

    private Optional<String> failure = Optional.empty();

    /** For a swap that was asked for at this {@link System#nanoTime}. */
    Handover(Swap swap, long raisedAt) {
        this.swap = swap;
        this.raisedAt = raisedAt;
    }

    /** Its record, which has a frame and a time once it is done. */
    public synchronized Swap swap() {
        return swap;
    }

    /** It holds from the frame with this sequence number on, or with none given, at once. */
    public synchronized void begin(OptionalInt sequence) {
        begun = true;
        firstSequence = sequence;
    }

    public synchronized boolean begun() {
        return begun;
    }

    /** Whether the decoder must take it up before this frame, which is null while no frame comes. */
    public synchronized boolean dueAt(Frame frame) {
        return begun
                && (firstSequence.isEmpty() || (frame != null && frame.sequence() - firstSequence.getAsInt() >= 0));
    }

    public void decoded(Frame first) {
        done(first.sequence());
    }

    /** The frame with this sequence number is the first under it. */
    public synchronized void done(int sequence) {
        OptionalLong frame = OptionalLong.of(Integer.toUnsignedLong(sequence));
        OptionalDouble millis = OptionalDouble.of((System.nanoTime() - raisedAt) * 1e-6);
        swap = new Swap(swap.number(), swap.seconds(), swap.cause(), swap.reason(), swap.changes(), frame, millis);
        notifyAll();
    }

    /** Waits about this long at most, and says whether it is done. */
    public synchronized boolean awaitDone(long millis) throws InterruptedException {
        if (swap.frame().isEmpty()) {
            TimeUnit.MILLISECONDS.timedWait(this, millis);
        }
        return swap.frame().isPresent();
    }

    public synchronized void failed(String why) {
        failure = Optional.of(why);
    }

    /** Present if a plugin had to be replaced before the first frame was decoded. */
    public synchronized Optional<String> failure() {
        return failure;
    }
}
