package org.smradio.host.link;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.smradio.host.link.flow.Crew;
import org.smradio.host.link.flow.Ring;
import org.smradio.host.phy.plugin.PluginFault;

/** A receiver that decodes the frames after the first has, on its own thread. */
final class Shadow {
    private static final int QUEUE = 8;

    /** How long one that has been swapped out goes on with its queue. */
    private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final ReceiverTally tally;
    private final Ring<FoundFrame.Slot> queue = new Ring<>(QUEUE, FoundFrame.Slot::new);
    private final CountDownLatch built = new CountDownLatch(1);
    private final Thread thread;
    private volatile OptionalLong retiredAt = OptionalLong.empty();

    /** Makes the decoder. */
    interface Builder {
        GuardedDecoder build() throws PluginFault, InterruptedException;
    }

    /** Starts at once. If it has to stop, {@code faults} is told why. */
    Shadow(ReceiverTally tally, Builder builder, Consumer<PluginFault> faults, Crew crew) {
        this.tally = tally;
        thread = crew.start("shadow", () -> run(builder, faults));
    }

    /** If its queue is full, this either waits or skips the frame. One that has failed skips every frame. */
    void offer(FoundFrame found, boolean waits) throws InterruptedException {
        if (!found.share(queue, waits ? queue.claim() : queue.tryClaim())) {
            tally.skip(found.swap());
        }
    }

    /** Waits until it has decoded every frame that it was offered, and takes no more. */
    void drain() throws InterruptedException {
        queue.close();
        thread.join();
    }

    void awaitBuilt(long deadlineNanos) throws InterruptedException {
        built.await(deadlineNanos - System.nanoTime(), TimeUnit.NANOSECONDS);
    }

    void retire() {
        retiredAt = OptionalLong.of(System.nanoTime());
        queue.close();
    }

    /** After {@link #retire}: lets it have its grace, and no more. */
    void awaitEnd() throws InterruptedException {
        TimeUnit.NANOSECONDS.timedJoin(thread, retiredAt.orElseThrow() + GRACE_NANOS - System.nanoTime());
        thread.interrupt();
        thread.join();
    }

    private void run(Builder builder, Consumer<PluginFault> faults) throws InterruptedException {
        try (GuardedDecoder decoder = builder.build()) {
            tally.setFailure(Optional.empty());
            built.countDown();
            for (FoundFrame.Slot slot = queue.take(); slot != null && !overdue(); slot = queue.take()) {
                FoundFrame found = slot.found;
                boolean good = decoder.decode(found.frame());
                tally.add(found.swap(), good, found.bits(), found.bitErrors(decoder.payload()), decoder.nanos());
                found.release();
                queue.release();
            }
        } catch (PluginFault fault) {
            tally.setFailure(Optional.of(fault.getMessage()));
            faults.accept(fault);
        } catch (InterruptedException linkHasEnded) {
            // What is left counts as skipped.
        } finally {
            built.countDown();
            skipTheRest();
        }
    }

    private boolean overdue() {
        return retiredAt.isPresent() && System.nanoTime() - retiredAt.getAsLong() > GRACE_NANOS;
    }

    private void skipTheRest() throws InterruptedException {
        queue.close();
        for (FoundFrame.Slot slot = queue.take(); slot != null; slot = queue.take()) {
            tally.skip(slot.found.swap());
            slot.found.release();
            queue.release();
        }
    }
}
