package org.smradio.dsp.detection;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.LlrBatch;
import org.smradio.dsp.kernels.Kernels;

/** A running mean of the bits' probabilities, in and out as LLRs. */
final class LlrMixture {
    private static final float[] NO_OFFSETS = new float[LANES];

    private final int count;

    /** Of the LLRs in hand, and of the mean: minus the logarithms of P(0), then of P(1). */
    private final float[] fresh;

    private final float[] mixed;
    private final float[] offsets = new float[LANES];

    /** @param length bits in each lane */
    LlrMixture(int length) {
        count = length;

        fresh = new LlrBatch(2 * length).values();
        mixed = new float[fresh.length];
    }

    /** Forgets all but these. */
    void start(LlrBatch llrs) {
        toCosts(llrs.values(), mixed);
    }

    /** Adds these, after all that came before have had their weights multiplied by {@code memory}. */
    void add(LlrBatch llrs, float memory) {
        toCosts(llrs.values(), fresh);
        Arrays.fill(offsets, (float) -Math.log(memory));
        Kernels.SOFT.merge(fresh, 0, LANES, mixed, 0, LANES, offsets, 0, mixed, 0, LANES, 2 * count);
    }

    void write(LlrBatch llrs) {
        Kernels.SOFT.subtract(mixed, count * LANES, 0, count, llrs.values(), 0, LANES);
    }

    private void toCosts(float[] llrs, float[] costs) {
        Kernels.SOFT.merge(NO_OFFSETS, 0, 0, llrs, 0, LANES, NO_OFFSETS, 0, costs, 0, LANES, count);
        Kernels.SOFT.normalize(llrs, costs);
    }
}
