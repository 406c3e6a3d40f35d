package org.smradio.host.link.rx;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.smradio.host.link.LinkContext;
import org.smradio.host.link.flow.RingBuffer;
import org.smradio.host.link.flow.Supervisor;
import org.smradio.host.link.swap.GuardedDecoder;
import org.smradio.host.phy.plugin.PluginFault;

/**
 * Decodes a queue's frames with one receiver on several threads, each with an instance of its own. Of N threads, each
 * decodes every N-th frame as soon as it is queued. The queue's consumer still takes results and faults one frame at a
 * time, in order, so it acts as it would with one thread. At a swap, what was decoded ahead is dropped, and the next
 * receiver finds those frames still in the queue. With one instance there is no thread here. For the queue's consumer.
 */
final class ParallelDecoder implements AutoCloseable {
    /** For the further instances of all receivers. During a swap there are two such sets. */
    private static final double SHARE_OF_HEAP = 0.2;

    private final List<Instance> instances = new ArrayList<>();
    private final List<Thread> threads = new ArrayList<>();

    /** The first one that the consumer has met. It ends all instances. */
    private PluginFault fault;

    /** It builds the instances beyond the first, as far as they fit into the heap beside those of the other receivers. */
    ParallelDecoder(LinkContext shared, GuardedDecoder first, int receivers) {
        int wanted = shared.options().threads();
        double room = SHARE_OF_HEAP * Runtime.getRuntime().maxMemory() / receivers;
        String why = "each needs up to %d MB. SMRADIO_JAVA_OPTS=-Xmx… gives more memory".formatted(first.bytes() >> 20);
        instances.add(new Instance(first));
        try {
            while (instances.size() < wanted && instances.size() * first.bytes() <= room) {
                instances.add(new Instance(first.another(shared.options().hangSeconds())));
            }
        } catch (PluginFault e) {
            why = "a further instance of it " + e.getMessage();
        } catch (InterruptedException linkIsEnding) {
            Thread.currentThread().interrupt();
            return;
        }
        if (instances.size() < wanted) {
            shared.log()
                    .note("A receiver runs on %d of %d threads, since %s.".formatted(instances.size(), wanted, why));
        }
    }

    /** Whether the frame is of its scheme. The consumer must ask for every such frame before it releases it. */
    boolean takes(QueuedFrame found) {
        return instances.get(0).decoder.takes(found.frame);
    }

    /** Returns the instance that has decoded the oldest frame. It keeps the result until that frame is released. */
    GuardedDecoder decodeOldest(RingBuffer<QueuedFrame> queue) throws PluginFault, InterruptedException {
        if (fault != null) {
            throw fault;
        }
        long oldest = queue.oldest();
        while (instances.size() > 1 && threads.size() < instances.size()) {
            start(queue, oldest + threads.size());
        }
        Instance instance = instanceFor(oldest);
        if (threads.isEmpty()) {
            instance.decode(queue.take(), oldest);
        }
        fault = instance.await(oldest);
        if (fault != null) {
            close();
            throw fault;
        }
        return instance.decoder;
    }

    @Override
    public void close() {
        fault = fault == null ? new PluginFault("was stopped") : fault;
        threads.forEach(Thread::interrupt);
        instances.forEach(instance -> instance.decoder.close());
    }

    private Instance instanceFor(long number) {
        return instances.get((int) (number % instances.size()));
    }

    private void start(RingBuffer<QueuedFrame> queue, long first) {
        Predicate<QueuedFrame> wanted = this::takes;
        threads.add(Supervisor.daemon("decoding", () -> {
            try {
                for (long number = first; ; number += instances.size()) {
                    QueuedFrame found = queue.lookAhead(number, wanted);
                    if (found != null) {
                        instanceFor(number).decode(found, number);
                        queue.awaitRelease(number);
                    }
                }
            } catch (InterruptedException closed) {
                // This is how the thread ends.
            }
        }));
    }

    /** An instance, with the number of the last frame that it has finished, and its fault on that frame. */
    private static final class Instance {
        final GuardedDecoder decoder;
        private long finished = -1;
        private PluginFault fault;

        Instance(GuardedDecoder decoder) {
            this.decoder = decoder;
        }

        void decode(QueuedFrame found, long number) throws InterruptedException {
            try {
                decoder.decode(found.frame);
                finish(number, null);
            } catch (PluginFault thrown) {
                finish(number, thrown);
            }
        }

        /** Null if the frame was decoded. */
        synchronized PluginFault await(long number) throws InterruptedException {
            while (finished < number) {
                wait();
            }
            return fault;
        }

        private synchronized void finish(long number, PluginFault thrown) {
            finished = number;
            fault = thrown;
            notifyAll();
        }
    }
}
