package org.smradio.host.python;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.Description;
import org.smradio.host.phy.plugin.PluginFault;

/**
 * A user's function in Python. It reads and writes direct buffers that have a row for each block.
 *
 * @param <T> the stage that owns those buffers
 */
public record PythonFunction<T>(Description description, int usesPerCall, Binder<T> binder) {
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

    /** The batches of a call. */
    int capacity(int usesPerBlock, long bytesPerBlock) {
        long wanted = (usesPerCall - 1L) / ((long) LANES * usesPerBlock) + 1;
        return (int) Math.max(1, Math.min(wanted, MOST_BYTES / (LANES * bytesPerBlock)));
    }

    static void run(Call call, int slots) {
        String failure = call.run(slots * LANES);
        if (!failure.isEmpty()) {
            throw new PluginFault.Foreign(failure);
        }
    }
}
