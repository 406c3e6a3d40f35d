package org.smradio.host.link.rx;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.smradio.host.link.LinkContext;
import org.smradio.host.link.flow.RingBuffer;
import org.smradio.host.link.radio.Radios;
import org.smradio.host.link.swap.GuardedDecoder;
import org.smradio.host.link.swap.Setup;
import org.smradio.host.link.swap.StageFactory.Stages;
import org.smradio.host.link.swap.TestFrame;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.Frame;
import org.smradio.host.phy.plugin.PluginFault;

/** The receivers that a link runs: the first, which delivers the data, and its shadows, each on threads of its own. */
public final class ActiveDecoders {
    private static final int SHADOW_QUEUE = 8;

    /** How long a shadow that has been swapped out goes on with its queue, unless it is drained. */
    private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(2);

    final Setup setup;
    final ParallelDecoder primary;

    /** The primary receiver's, and then the shadows'. */
    final List<ReceiverTally> tallies;

    private final LinkContext shared;
    private final TestFrame testFrame;
    private final boolean decodesTestFrame;
    private final List<Shadow> shadows;
    private final CountDownLatch built;
    private boolean lastWasGood = true;
    private volatile OptionalLong retiredAt = OptionalLong.empty();

    /** Why they are started, which decides what the shadows do first. */
    public enum Occasion {
        /** They decode the test frame, so that their code is loaded before the radio opens. */
        START,
        /** Those that have failed get another chance. */
        CHOSEN_BY_USER,
        OTHER
    }

    /** For stages that have a decoder. The shadows are built in the background. */
    public ActiveDecoders(LinkContext shared, Stages stages, Occasion occasion) {
        this.shared = shared;
        setup = stages.setup();
        testFrame = stages.testFrame();
        primary = new ParallelDecoder(
                shared,
                stages.decoder().orElseThrow(),
                setup.config().receivers().size());
        decodesTestFrame = stages.decodesTestFrame();
        tallies = shared.statistics().talliesOf(setup.config());
        tallies.get(0).lacksLlrs = stages.decoder().orElseThrow().lacksLlrs();
        built = new CountDownLatch(tallies.size() - 1);
        shadows = IntStream.range(1, tallies.size())
                .mapToObj(index -> new Shadow(index, occasion))
                .toList();
    }

    /** The primary receiver, with its settings and any turbo passes. */
    String name() {
        ReceiverTally.Identity first = tallies.get(0).identity;
        return first.receiver().stage().text() + (first.turbo() > 1 ? " (turbo: " + first.turbo() + ")" : "");
    }

    /** Waits at most this long for the shadows to be built, so that they too get the first frame. */
    public void awaitShadows(double seconds) {
        try {
            built.await((long) (seconds * 1e9), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            // The swap has been decided, so it goes on.
            Thread.currentThread().interrupt();
        }
    }

    /** Decodes and counts the oldest frame, passes it to the shadows, and returns the instance that holds its result. */
    GuardedDecoder decode(RingBuffer<QueuedFrame> frames, QueuedFrame found) throws PluginFault, InterruptedException {
        Frame frame = found.frame;
        GuardedDecoder decoder = primary.decodeOldest(frames);
        boolean good = decoder.good();
        long nanos = decoder.nanos();
        if (!good && lastWasGood && decodesTestFrame) {
            // This tells a receiver that has begun to guess from one that merely has a poor signal.
            decoder.test(true);
        }
        lastWasGood = good;
        found.setReference(decoder.payload(), good);
        int bits = frame.content() == Content.KNOWN ? found.bits() : 0;
        int errors = bits == 0 ? 0 : found.bitErrors(decoder.payload());
        found.knownBits = bits;
        found.knownBitErrors = errors;
        tallies.get(0).add(found.swap, good, bits, errors, nanos);
        shared.statistics().decoded(good, frame.length(), bits, errors);
        for (int i = 0; i < shadows.size(); i++) {
            if (!found.share(shadows.get(i).queue, waitsForShadows())) {
                tallies.get(i + 1).skip(found.swap);
            }
        }
        return decoder;
    }

    /** Takes no more frames. On a recording it waits until the shadows have decoded all that they hold. */
    void drain() throws InterruptedException {
        for (Shadow shadow : waitsForShadows() ? shadows : List.<Shadow>of()) {
            shadow.queue.close();
            shadow.thread.join();
        }
    }

    /** On a recording all receivers are compared on the same frames. Elsewhere a shadow that lags skips frames. */
    private boolean waitsForShadows() {
        return shared.radioType() == Radios.Type.RECORDING;
    }

    /** It does not wait. */
    public void retire() {
        retiredAt = OptionalLong.of(System.nanoTime());
        primary.close();
        shadows.forEach(shadow -> shadow.queue.close());
    }

    /** After {@link #retire}: lets the shadows have their grace, and no more. */
    void awaitEnd() throws InterruptedException {
        for (Shadow shadow : shadows) {
            TimeUnit.NANOSECONDS.timedJoin(shadow.thread, retiredAt.orElseThrow() + GRACE_NANOS - System.nanoTime());
            shadow.thread.interrupt();
            shadow.thread.join();
        }
    }

    private boolean overdue() {
        return retiredAt.isPresent() && System.nanoTime() - retiredAt.getAsLong() > GRACE_NANOS;
    }

    /** Once it has failed, its queue is closed and every frame counts as skipped. */
    private final class Shadow {
        private final RingBuffer<QueuedFrame> queue =
                new RingBuffer<>(SHADOW_QUEUE + shared.options().threads() - 1);
        private final ReceiverTally tally;
        private final Thread thread;

        Shadow(int index, Occasion occasion) {
            tally = tallies.get(index);
            if (occasion == Occasion.CHOSEN_BY_USER) {
                tally.setFailure(Optional.empty());
            }
            thread = shared.threads().start("shadow", () -> run(index, occasion));
        }

        private void run(int index, Occasion occasion) throws InterruptedException {
            boolean ready = false;
            try {
                if (tally.failure().isEmpty()) {
                    try (ParallelDecoder decoder =
                            new ParallelDecoder(shared, build(index, occasion), tallies.size())) {
                        ready = true;
                        built.countDown();
                        decodeQueue(decoder);
                    }
                }
            } catch (PluginFault fault) {
                tally.setFailure(Optional.of(fault.getMessage()));
                shared.log()
                        .warn("The shadow %s %s. It skips all frames from now on."
                                .formatted(tally.identity.receiver().stage().text(), fault.getMessage()));
            } catch (InterruptedException linkHasEnded) {
                // What is left counts as skipped.
            } finally {
                if (!ready) {
                    built.countDown();
                }
                skipTheRest();
            }
        }

        private GuardedDecoder build(int index, Occasion occasion) throws PluginFault, InterruptedException {
            double limit = shared.options().hangSeconds();
            GuardedDecoder decoder = new GuardedDecoder(testFrame.modem(), setup.config(), index, testFrame, limit);
            tally.lacksLlrs = decoder.lacksLlrs();
            if (occasion == Occasion.START) {
                decoder.test(false);
            }
            return decoder;
        }

        private void decodeQueue(ParallelDecoder instances) throws PluginFault, InterruptedException {
            for (QueuedFrame found = queue.take(); found != null && !overdue(); found = queue.take()) {
                GuardedDecoder decoder = instances.decodeOldest(queue);
                tally.add(
                        found.swap, decoder.good(), found.bits(), found.bitErrors(decoder.payload()), decoder.nanos());
                found.release();
                queue.release();
            }
        }

        private void skipTheRest() throws InterruptedException {
            queue.close();
            for (QueuedFrame found = queue.take(); found != null; found = queue.take()) {
                tally.skip(found.swap);
                found.release();
                queue.release();
            }
        }
    }
}
