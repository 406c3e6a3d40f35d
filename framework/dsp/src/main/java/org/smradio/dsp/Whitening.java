package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;

/** Scales each receive antenna so that all have the same noise, which is what receivers assume. */
@Internal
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
        float[] re = batch.re();
        float[] im = batch.im();
        int at = 0;
        for (int index = 0; index < batch.count(); index++) {
            for (int row = 0; row < scales.length; row += LANES) {
                for (int column = 0; column < batch.columns(); column++, at += LANES) {
                    for (int lane = 0; lane < LANES; lane++) {
                        re[at + lane] *= scales[row + lane];
                        im[at + lane] *= scales[row + lane];
                    }
                }
            }
        }
    }
}
