package org.smradio.plugins.estimators;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.dsp.Matrices;

/** Estimates the power delay profile, relative to the noise, from a periodogram over all antenna pairs. */
final class DelayProfileEstimator {
    /** The evidence at which a path is weighted by one half. Noise alone passes it at about one delay in forty. */
    private static final float THRESHOLD = 2;

    private final int pairs;
    private final float[] energies;

    DelayProfileEstimator(int delays, Antennas antennas) {
        pairs = antennas.rx() * antennas.tx();
        energies = new float[delays * LANES];
    }

    /**
     * Each delay's power above the noise, {@code [delay][lane]}, soft-thresholded where noise could explain it.
     *
     * @param correlations {@code [delay][rx][tx]}, with noise of variance 1
     */
    float[] estimate(ComplexBatch correlations) {
        Arrays.fill(energies, 0);
        for (int delay = 0; delay < correlations.count(); delay++) {
            Matrices.addEnergy(correlations, delay, energies, delay * LANES);
        }
        // Short loops without Math.max, so that the compiler vectorises them.
        float share = 1f / pairs;
        for (int at = 0; at < energies.length; at++) {
            float excess = energies[at] * share - 1;
            energies[at] = (excess + Math.abs(excess)) * 0.5f;
        }
        for (int at = 0; at < energies.length; at++) {
            energies[at] = softThreshold(energies[at], THRESHOLD * share);
        }
        return energies;
    }

    /** The evidence is close to the log-likelihood ratio between a path of this power and none. */
    private static float softThreshold(float power, float threshold) {
        float inverse = 1 / power;
        float ratio = threshold * inverse * (1 + 2 * inverse);
        float squared = ratio * ratio;
        return power / (1 + squared * squared);
    }
}
