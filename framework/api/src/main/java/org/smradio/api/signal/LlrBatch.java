package org.smradio.api.signal;

import static org.smradio.api.signal.Batches.LANES;

/** Log-likelihood ratios, {@code [bit][lane]}: ln(P(0)/P(1)). Each is finite, and 0 where nothing is known. */
public final class LlrBatch {
    private final float[] values;

    public LlrBatch(int length) {
        values = new float[Batches.length(Float.BYTES, length)];
    }

    /** Bits in each lane. */
    public int length() {
        return values.length / LANES;
    }

    /** The values themselves, not a copy. Bit i of a lane is at {@code i * LANES + lane}. */
    public float[] values() {
        return values;
    }
}
