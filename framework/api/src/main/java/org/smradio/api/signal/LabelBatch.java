package org.smradio.api.signal;

import static org.smradio.api.signal.Batches.LANES;

/**
 * The bits of a batch, as one label of the {@link Alphabet} for each use and stream: {@code [use][stream][lane]}. The
 * first bit is the label's most significant.
 */
public final class LabelBatch {
    private final int uses;
    private final int streams;
    private final int[] labels;

    public LabelBatch(int uses, int streams) {
        this.uses = uses;
        this.streams = streams;
        labels = new int[Batches.length(Integer.BYTES, uses, streams)];
    }

    public int uses() {
        return uses;
    }

    public int streams() {
        return streams;
    }

    /** The labels themselves, not a copy. */
    public int[] labels() {
        return labels;
    }

    /** The array index of lane 0 of a label. The other lanes follow it. */
    public int offset(int use, int stream) {
        return (use * streams + stream) * LANES;
    }
}
