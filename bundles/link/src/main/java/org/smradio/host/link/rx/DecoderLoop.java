package org.smradio.host.link.rx;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.smradio.host.link.LinkContext;
import org.smradio.host.link.flow.RingBuffer;
import org.smradio.host.link.payload.Announcement;
import org.smradio.host.link.swap.GuardedDecoder;
import org.smradio.host.link.swap.Handover;
import org.smradio.host.link.swap.SwapMachine;
import org.smradio.host.modem.Frame;
import org.smradio.host.phy.plugin.PluginFault;

/** The decoder's thread: it delivers the frames in order, and changes the receivers between frames. */
public final class DecoderLoop {
    private static final long POLL_NANOS = 50_000_000;

    /** Changes that wait for frames which never come are taken up beyond this many. */
    private static final int MOST_WAITING = 16;

    /** Frames in a row on which every receiver may fail before the link ends. */
    private static final int MOST_UNDECODABLE = 5;

    private static final int MOST_TRIES = 3;

    private final RingBuffer<QueuedFrame> frames;
    private final LinkContext shared;
    private final SwapMachine swaps;
    private final SampleInput input;
    private final SynchroniserLoop source;
    private final Delivery delivery;
    private final Deque<Waiting> waiting = new ArrayDeque<>();
    private final List<Handover> arriving = new ArrayList<>();
    private ActiveDecoders active;
    private Announcement followed;
    private boolean warnedOfScheme;
    private int undecodable;
    private long swapNumber;
    private boolean ended;
    private volatile boolean followAgain;
    private volatile boolean abandoned;
    private volatile boolean busy;
    private volatile long idleSince = System.nanoTime();

    private record Waiting(Optional<ActiveDecoders> decoders, Handover handover) {}

    public DecoderLoop(
            LinkContext shared, SynchroniserLoop source, ActiveDecoders first, Delivery delivery, SwapMachine swaps) {
        this.shared = shared;
        this.source = source;
        this.delivery = delivery;
        this.swaps = swaps;
        frames = source.frames;
        input = source.input;
        active = first;
        activate();
    }

    /** Queues a change, with the receivers that it brings. For any thread. */
    public synchronized void offer(Optional<ActiveDecoders> next, Handover handover) {
        if (ended) {
            next.ifPresent(ActiveDecoders::retire);
            return;
        }
        waiting.add(new Waiting(next, handover));
    }

    /** Tries once more to follow the transmitter, since the plugins or the receivers have changed. For any thread. */
    public void followAgain() {
        followAgain = true;
    }

    /** Leaves the frames that are still queued undecoded. For any thread. */
    public void abandon() {
        abandoned = true;
    }

    /** How long it has had nothing to do. For any thread. */
    public long idleNanos() {
        return busy ? 0 : System.nanoTime() - idleSince;
    }

    public void run() throws IOException, InterruptedException {
        try {
            while (!frames.drained() && !abandoned) {
                Announcement latest = source.announcement;
                QueuedFrame found = frames.poll(POLL_NANOS);
                if (found == null) {
                    applyChanges(null);
                    // A radio does not wait, so the stages are built while the transmitter still announces them.
                    follow(input.realTime() ? latest : null, null);
                    delivery.catchUp(source);
                } else {
                    busy = true;
                    decode(found);
                    found.release();
                    frames.release();
                    idleSince = System.nanoTime();
                    busy = false;
                }
                reviewFile();
            }
            delivery.catchUp(source);
        } finally {
            end();
        }
    }

    /** {@code rx --receive} ends once it has its file. */
    private void reviewFile() throws IOException {
        delivery.file().review();
        if (!shared.transmits()
                && shared.options().transfer().receive().isPresent()
                && delivery.file().needsNoMore(shared.live())) {
            input.stopReading();
        }
    }

    private void decode(QueuedFrame found) throws IOException, InterruptedException {
        Frame frame = found.frame;
        applyChanges(frame);
        follow(found.announcement, frame);
        for (int tries = 0; active.primary.takes(found); tries++) {
            try {
                deliver(found);
                return;
            } catch (PluginFault fault) {
                if (!recover(fault, frame) || tries == MOST_TRIES) {
                    giveUp(found);
                    return;
                }
            }
        }
        giveUp(found);
        if (!warnedOfScheme) {
            warnedOfScheme = true;
            shared.log()
                    .warn(
                            "Frame %s uses a different modulation, precoder or code from this receiver, so it counts as bad."
                                            .formatted(Integer.toUnsignedString(frame.sequence()))
                                    + " The transmitter announces its scheme once a second.");
        }
    }

    private void deliver(QueuedFrame found) throws PluginFault, IOException, InterruptedException {
        Frame frame = found.frame;
        found.swap = swapNumber;
        GuardedDecoder decoder = active.decode(frames, found);
        undecodable = 0;
        for (int i = 0; i < arriving.size(); i++) {
            arriving.get(i).decoded(frame);
        }
        arriving.clear();

        shared.observers().frame(frame, decoder.payload(), decoder.good());
        delivery.accept(found, decoder.good() ? decoder.payload() : null);
    }

    /** Counts a frame that no receiver has decoded as bad. */
    private void giveUp(QueuedFrame found) throws IOException {
        shared.statistics().decoded(false, 0, 0, 0);
        found.knownBits = 0;
        found.knownBitErrors = 0;
        delivery.accept(found, null);
    }

    private void activate() {
        shared.statistics().activate(active.tallies);
        delivery.log().ifPresent(log -> log.setReceiver(active.name()));
    }

    /** Says whether other receivers have taken over. */
    private boolean recover(PluginFault fault, Frame frame) throws IOException, InterruptedException {
        ActiveDecoders failed = active;
        applyChanges(frame);
        if (active.primary != failed.primary) {
            return true;
        }
        failed.tallies.get(0).setFailure(Optional.of(fault.getMessage()));
        SwapMachine.Verdict verdict = swaps.decoderFailed(failed.setup, fault, frame);
        arriving.forEach(handover -> handover.failed(verdict.reason()));
        applyChanges(frame);
        if (verdict.fate() == SwapMachine.Fate.UNDECODABLE && ++undecodable == MOST_UNDECODABLE) {
            throw new IOException(
                    "No receiver could decode the last %d frames. %s".formatted(undecodable, verdict.reason()));
        }
        return verdict.fate() == SwapMachine.Fate.RETRY;
    }

    /** Before the next frame to decode. Either may be null. */
    private void follow(Announcement announced, Frame frame) throws InterruptedException {
        if (announced != null && (followAgain || !announced.equals(followed))) {
            followAgain = false;
            followed = announced;
            swaps.follow(announced.text());
            applyChanges(frame);
        }
    }

    /** Those that are due at the next frame to decode, which is null if there is none. */
    private synchronized void applyChanges(Frame frame) throws InterruptedException {
        while (!waiting.isEmpty()
                && (waiting.size() > MOST_WAITING || waiting.peek().handover().dueAt(frame))) {
            Waiting next = waiting.poll();
            if (arriving.size() == MOST_WAITING) {
                arriving.remove(0);
            }
            arriving.add(next.handover());
            if (next.decoders().isPresent()) {
                ActiveDecoders old = active;
                active = next.decoders().get();
                retire(old);
                activate();
            }
            swapNumber = shared.statistics().swapped();
        }
    }

    private void retire(ActiveDecoders old) throws InterruptedException {
        try {
            if (!abandoned) {
                old.drain();
            }
        } finally {
            old.retire();
        }
    }

    private void end() throws IOException, InterruptedException {
        frames.close();
        synchronized (this) {
            ended = true;
            waiting.forEach(unused -> unused.decoders().ifPresent(ActiveDecoders::retire));
            waiting.clear();
        }
        try {
            delivery.file().finish();
        } finally {
            retire(active);
        }
        active.awaitEnd();
    }
}
