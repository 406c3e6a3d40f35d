package org.smradio.api.bulk;

/**
 * A stage that computes many batches in one call, as code in Python or on a GPU must to be fast. The host loads batches into
 * the slots from 0 on, calls {@link #compute}, and reads the same slots. The batches may belong to different frames, and a
 * block's result must not depend on the other blocks of the call.
 */
public interface BulkStage {
    /** The number of slots, at least 1. It never changes. */
    int capacity();

    /** Computes the results of the first {@code slots} slots, which have been loaded since the last call. */
    void compute(int slots);
}
