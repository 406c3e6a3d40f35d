package org.smradio.host.lab.campaign;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.smradio.host.modem.Frame;

/**
 * Decides which frames count for a point, and which of them are lost. It goes by the frames' numbers, which wrap around.
 * A frame is lost if a later one is found, or if it is overdue: the receiver has searched a whole latency of samples since
 * the transmitter sent it.
 */
final class FrameLedger {

    private final long latency;
    private final Deque<Mark> marks = new ArrayDeque<>();
    private int expected;

    /** False after a cut, until a frame shows where the stream is, or until {@link #expected} is overdue. */
    private boolean inStep = true;

    /** The first number that may still count. */
    private int least;

    /** A frame that counts; it is lost if it was not found. */
    record Slot(int number, Optional<Frame> found) {}

    /** When the receiver was at this position, the transmitter had begun the frames before the number {@code sent}. */
    record Mark(long position, int sent) {}

    /** Counts from the number {@code first}. The latency is in samples. */
    FrameLedger(int first, long latency) {
        this.latency = latency;
        restart(first);
    }

    /** Leaves out all frames before this number. */
    void restart(int first) {
        expected = first;
        least = first;
        inStep = true;
    }

    /** Adds the frames that count to {@code slots}, in order. The mark was made after the batch was taken. */
    void enter(FrameTap.Batch batch, Mark now, Deque<Slot> slots) {
        for (Frame frame : batch.frames()) {
            int number = frame.sequence();
            if (number - least < 0 || number - now.sent() >= 0) {
                continue;
            }
            if (inStep || number - expected >= 0) {
                loseUpTo(number, slots);
                slots.add(new Slot(number, Optional.of(frame)));
            }
            // Otherwise it does not count, since the lost frames before it cannot either.
            restart(number + 1);
        }
        if (marks.isEmpty() || marks.getLast().sent() != now.sent()) {
            marks.add(now);
        }
        while (!marks.isEmpty() && marks.getFirst().position() + latency <= batch.searched()) {
            int sent = marks.removeFirst().sent();
            if (sent - expected > 0) {
                loseUpTo(sent, slots);
                restart(sent);
            }
        }
        if (batch.cut() && now.sent() - expected > 0) {
            expected = now.sent();
            inStep = false;
        }
    }

    private void loseUpTo(int end, Deque<Slot> slots) {
        for (int number = expected; number - end < 0; number++) {
            slots.add(new Slot(number, Optional.empty()));
        }
    }
}
