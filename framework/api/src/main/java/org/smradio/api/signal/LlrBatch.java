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
        // Four lanes at a time, since the loop over a label's few bits costs more to start than to run.
        for (int first = 0; first < labels.length; first += LANES) {
            for (int to = first, from = first * bitsPerLabel; to < first + LANES; to += 4, from += 4) {
                int a = 0;
                int b = 0;
                int c = 0;
                int d = 0;
                for (int bit = 0, at = from; bit < bitsPerLabel; bit++, at += LANES) {
                    a = 2 * a + sign(at);
                    b = 2 * b + sign(at + 1);
                    c = 2 * c + sign(at + 2);
                    d = 2 * d + sign(at + 3);
                }
                labels[to] = a;
                labels[to + 1] = b;
                labels[to + 2] = c;
                labels[to + 3] = d;
            }
        }
    }

    private int sign(int at) {
        return Float.floatToRawIntBits(values[at]) >>> 31;
    }
}
