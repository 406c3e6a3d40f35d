package org.smradio.host.link;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.smradio.host.link.flow.Ring;
import org.smradio.host.link.payload.Announcement;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.Frame;
import org.smradio.host.phy.plugin.PluginFault;

/** The decoder's thread: it gives each frame to the receivers on duty, and changes them between frames. */
final class Decoding {
    private static final long POLL_MILLIS = 50;

    /** Changes that wait for frames which never come are taken up beyond this many. */
    private static final int MOST_WAITING = 16;

    /** Frames in a row on which every receiver may fail before the link ends. */
    private static final int MOST_HOPELESS = 5;

    private static final int MOST_TRIES = 3;

    private final Ring<FoundFrame.Slot> frames;
    private final Shared shared;
    private final Delivery delivery;

    /** A recording waits for the shadows, so that all receivers are compared on the same frames. */
    private final boolean waitsForShadows;

    private final Deque<Waiting> waiting = new ArrayDeque<>();
    private final List<Cue> arriving = new ArrayList<>();
    private Lineup lineup;
    private Announcement followed;
    private boolean lastWasGood = true;
    private boolean warnedOfScheme;
    private int hopeless;
    private long swaps;
    private boolean ended;
    private volatile boolean followAgain;
    private volatile boolean abandoned;
    private volatile boolean busy;
    private volatile long idleSince = System.nanoTime();

    private record Waiting(Optional<Lineup> lineup, Cue cue) {}

    Decoding(Ring<FoundFrame.Slot> frames, Lineup first, Delivery delivery, Shared shared, boolean waitsForShadows) {
        this.waitsForShadows = waitsForShadows;
        this.frames = frames;
        this.delivery = delivery;
        this.shared = shared;
        lineup = first;
        shared.scores().putOnDuty(first.tallies());
    }

    /** Queues a change, with the receivers that it brings. For any thread. */
    synchronized void offer(Optional<Lineup> next, Cue cue) {
        if (ended) {
            next.ifPresent(Lineup::retire);
            return;
        }
        waiting.add(new Waiting(next, cue));
    }

    /** Tries once more to follow the transmitter, since the plugins or the receivers have changed. For any thread. */
    void followAgain() {
        followAgain = true;
    }

    /** Leaves the frames that are still queued undecoded. For any thread. */
    void abandon() {
        abandoned = true;
    }

    /** How long it has had nothing to do. For any thread. */
    long idleNanos() {
        return busy ? 0 : System.nanoTime() - idleSince;
    }

    void run(Recovery recovery) throws IOException, InterruptedException {
        try {
            while (!frames.drained() && !abandoned) {
                FoundFrame.Slot slot = frames.poll(POLL_MILLIS);
                if (slot == null) {
                    takeUpChanges(null);
                } else {
                    busy = true;
                    decode(slot.found, recovery);
                    slot.found.release();
                    frames.release();
                    idleSince = System.nanoTime();
                    busy = false;
                }
                delivery.review();
            }
        } finally {
            end();
        }
    }

    private void decode(FoundFrame found, Recovery recovery) throws IOException, InterruptedException {
        Frame frame = found.frame();
        takeUpChanges(frame);
        follow(found, recovery);
        for (int tries = 0; lineup.takes(frame); tries++) {
            try {
                decodeWithLineup(found);
                return;
            } catch (PluginFault fault) {
                if (!recover(fault, frame, recovery) || tries == MOST_TRIES) {
                    shared.scores().decoded(false, 0, 0, 0);
                    return;
                }
            }
        }
        shared.scores().decoded(false, 0, 0, 0);
        if (!warnedOfScheme) {
            warnedOfScheme = true;
            shared.journal()
                    .warn("Frame %s has another modulation, precoder or code than this side, so it counts as bad."
                                    .formatted(Integer.toUnsignedString(frame.sequence()))
                            + " The transmitter announces its scheme once a second.");
        }
    }

    private void decodeWithLineup(FoundFrame found) throws PluginFault, IOException, InterruptedException {
        Frame frame = found.frame();
        GuardedDecoder primary = lineup.primary();
        boolean good = primary.decode(frame);
        long nanos = primary.nanos();
        if (!good && lastWasGood) {
            lineup.checkSense();
        }
        lastWasGood = good;
        hopeless = 0;
        found.settleTruth(primary.payload(), good);
        int bits = frame.content() == Content.KNOWN ? found.bits() : 0;
        int errors = bits == 0 ? 0 : found.bitErrors(primary.payload());
        found.setSwap(swaps);
        lineup.tallies().get(0).add(swaps, good, bits, errors, nanos);
        shared.scores().decoded(good, frame.length(), bits, errors);
        for (int i = 0; i < lineup.shadows().size(); i++) {
            lineup.shadows().get(i).offer(found, waitsForShadows);
        }
        for (int i = 0; i < arriving.size(); i++) {
            arriving.get(i).decoded(frame.sequence());
        }
        arriving.clear();
        shared.observers().frame(frame, primary.payload(), good);
        if (good && frame.content() == Content.FILE) {
            delivery.accept(primary.payload(), frame.length());
        }
    }

    /** Says whether other receivers have taken over. */
    private boolean recover(PluginFault fault, Frame frame, Recovery recovery)
            throws IOException, InterruptedException {
        Lineup failed = lineup;
        takeUpChanges(frame);
        if (lineup.primary() != failed.primary()) {
            return true;
        }
        failed.tallies().get(0).setFailure(Optional.of(fault.getMessage()));
        Recovery.Outcome outcome = recovery.decoderFailed(failed, fault, frame);
        arriving.forEach(cue -> cue.failed(outcome.story()));
        takeUpChanges(frame);
        if (outcome.fate() == Recovery.Outcome.Fate.HOPELESS && ++hopeless == MOST_HOPELESS) {
            throw new IOException(
                    "No receiver could decode the last %d frames. %s".formatted(hopeless, outcome.story()));
        }
        return outcome.fate() == Recovery.Outcome.Fate.REPLACED;
    }

    private void follow(FoundFrame found, Recovery recovery) throws InterruptedException {
        Announcement announced = found.announcement();
        if (announced != null && (followAgain || !announced.equals(followed))) {
            followAgain = false;
            followed = announced;
            recovery.follow(announced);
            takeUpChanges(found.frame());
        }
    }

    /** Those that are due at the next frame to decode, which is null if there is none. */
    private synchronized void takeUpChanges(Frame frame) throws InterruptedException {
        while (!waiting.isEmpty()
                && (waiting.size() > MOST_WAITING || isDue(waiting.peek().cue(), frame))) {
            Waiting next = waiting.poll();
            if (arriving.size() == MOST_WAITING) {
                arriving.remove(0);
            }
            arriving.add(next.cue());
            if (next.lineup().isPresent()) {
                putOnDuty(next.lineup().get());
            }
            swaps = shared.scores().swapped();
        }
    }

    private static boolean isDue(Cue cue, Frame frame) {
        return frame == null ? cue.dueNow() : cue.dueAt(frame.sequence());
    }

    private void putOnDuty(Lineup next) throws InterruptedException {
        Lineup old = lineup;
        lineup = next;
        retire(old);
        lastWasGood = true;
        shared.scores().putOnDuty(next.tallies());
    }

    private void retire(Lineup old) throws InterruptedException {
        try {
            for (Shadow shadow : waitsForShadows && !abandoned ? old.shadows() : List.<Shadow>of()) {
                shadow.drain();
            }
        } finally {
            old.retire();
        }
    }

    private void end() throws IOException, InterruptedException {
        frames.close();
        synchronized (this) {
            ended = true;
            waiting.forEach(unused -> unused.lineup().ifPresent(Lineup::retire));
            waiting.clear();
        }
        try {
            delivery.finish();
        } finally {
            retire(lineup);
        }
        for (Shadow shadow : lineup.shadows()) {
            shadow.awaitEnd();
        }
    }
}
