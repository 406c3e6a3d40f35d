package org.smradio.plugins.estimators;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.dsp.Rows;

/** Scales each receive antenna to unit noise variance, so that all antenna pairs can share one filter. */
final class NoiseNormalizer {
    private final float[] reciprocals;

    NoiseNormalizer(Antennas antennas) {
        reciprocals = new float[antennas.rx() * LANES];
    }

    /** Divides {@code [any][rx][tx]} by the deviations, {@code [rx][lane]}. */
    void normalize(ComplexBatch batch, float[] deviations) {
        for (int at = 0; at < reciprocals.length; at++) {
            reciprocals[at] = 1 / deviations[at];
        }
        Rows.scaleRows(batch, reciprocals);
    }

    /** Undoes {@link #normalize}. */
    void restore(ComplexBatch batch, float[] deviations) {
        Rows.scaleRows(batch, deviations);
    }
}
