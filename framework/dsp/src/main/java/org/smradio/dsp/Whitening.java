package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;

/** Scales each receive antenna so that all have the same noise, which is what receivers assume. */
public final class Whitening {
    /** {@code [rx][lane]}. */
    private final float[] scales;

    public Whitening(int rx) {
        scales = new float[rx * LANES];
    }

    /**
     * Finds the scales. No antenna is turned up, so nothing overflows.
     *
     * @param variances {@code [rx][lane]}, above 0
     * @param common output, for each lane: the variance of every antenna afterwards
     */
    public void set(float[] variances, float[] common) {
        for (int lane = 0; lane < LANES; lane++) {
            float least = Float.MAX_VALUE;
            for (int at = lane; at < scales.length; at += LANES) {
                least = Math.min(least, variances[at]);
            }
            common[lane] = least;
            for (int at = lane; at < scales.length; at += LANES) {
                scales[at] = (float) Math.sqrt(least / variances[at]);
            }
        }
    }

    /** Scales samples, {@code [sample][rx]}, or gains, {@code [probe][rx][tx]}. */
    public void apply(ComplexBatch batch) {
        for (int index = 0; index < batch.count(); index++) {
            for (int rx = 0; rx < batch.rows(); rx++) {
                Rows.scaleLanes(batch, batch.offset(index, rx), batch.columns() * LANES, scales, rx * LANES);
            }
        }
    }
}
