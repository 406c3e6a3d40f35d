package org.smradio.host.python;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.IntConsumer;
import org.smradio.api.Description;
import org.smradio.host.phy.plugin.PluginFault;
import org.smradio.host.phy.plugin.Worker;

/**
 * A user's function in Python. It reads and writes direct buffers that have a row for each block.
 *
 * @param <T> the stage that owns those buffers
 */
public record PythonFunction<T>(Description description, int usesPerCall, Turns turns, Binder<T> binder) {
    /** Of the buffers of one thread, unless a single batch needs more. */
    private static final long MOST_BYTES = 16 << 20;

    /** Python implements this. */
    public interface Binder<T> {
        Call bind(T stage);
    }

    /** The function, bound to one stage's buffers. */
    public interface Call {
        /** Computes the first rows. Returns what went wrong, as words that follow the stage's name, or else "". */
        String run(int blocks);
    }

    /** Lets threads into one function in the order of their arrival. A thread whose run has ended leaves the queue. */
    public static final class Turns {
        private final Semaphore free;
        private final Set<Thread> waiting = ConcurrentHashMap.newKeySet();

        public Turns(boolean parallel) {
            free = new Semaphore(parallel ? Integer.MAX_VALUE : 1, true);
        }

        private String run(Call call, int blocks) {
            waiting.add(Thread.currentThread());
            try {
                free.acquire();
            } catch (InterruptedException abandoned) {
                Thread.currentThread().interrupt();
                throw new CancellationException();
            } finally {
                waiting.remove(Thread.currentThread());
            }
            try {
                return call.run(blocks);
            } finally {
                // The time limit is for one call, and not for all those ahead in the queue.
                waiting.forEach(Worker::noteProgressOf);
                free.release();
            }
        }
    }

    /** The batches of a call. */
    int capacity(int usesPerBlock, long bytesPerBlock) {
        long wanted = (usesPerCall - 1L) / ((long) LANES * usesPerBlock) + 1;
        return (int) Math.max(1, Math.min(wanted, MOST_BYTES / (LANES * bytesPerBlock)));
    }

    /** What computes the first slots of a stage's buffers. */
    IntConsumer bind(T stage) {
        Call call = binder.bind(stage);
        return slots -> {
            String failure = turns.run(call, slots * LANES);
            if (!failure.isEmpty()) {
                throw new PluginFault.Foreign(failure);
            }
        };
    }
}
