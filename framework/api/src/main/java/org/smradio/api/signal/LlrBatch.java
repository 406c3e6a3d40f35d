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

    /** Writes the hard decisions: the signs of the LLRs, as labels whose first bit is the most significant. */
    public void decide(LabelBatch decided) {
        int[] labels = decided.labels();
        int bitsPerLabel = values.length / labels.length;
        for (int to = 0, at = 0; to < labels.length; to += LANES, at += bitsPerLabel * LANES) {
            for (int lane = 0; lane < LANES; lane++) {
                int label = 0;
                for (int bit = 0; bit < bitsPerLabel; bit++) {
                    label = 2 * label + (Float.floatToRawIntBits(values[at + bit * LANES + lane]) >>> 31);
                }
                labels[to + lane] = label;
            }
        }
    }
}
