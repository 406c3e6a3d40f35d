package org.smradio.plugins.estimators;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Antennas;

/** Learns how strong the echo at each delay is, against the noise, from a periodogram over all antenna pairs. */
final class DelayProfile {
    /** The evidence at which an echo counts half. Noise alone passes it at about one delay in forty. */
    private static final float EVEN_EVIDENCE = 2;

    private final int pairs;
    private final float[] energies;

    DelayProfile(int delays, Antennas antennas) {
        pairs = antennas.rx() * antennas.tx();
        energies = new float[delays * LANES];
    }

    /**
     * Each delay's power above the noise, {@code [delay][lane]}, faded out where the noise could have made it.
     *
     * @param correlations {@code [delay][rx][tx]}, with noise of variance 1
     */
    float[] learn(ComplexBatch correlations) {
        Arrays.fill(energies, 0);
        float[] re = correlations.re();
        float[] im = correlations.im();
        for (int delay = 0, at = 0; delay < energies.length; delay += LANES) {
            for (int pair = 0; pair < pairs; pair++, at += LANES) {
                for (int lane = 0; lane < LANES; lane++) {
                    energies[delay + lane] += re[at + lane] * re[at + lane] + im[at + lane] * im[at + lane];
                }
            }
        }
        for (int at = 0; at < energies.length; at++) {
            energies[at] = faded(Math.max(energies[at] / pairs - 1, 0));
        }
        return energies;
    }

    /** The evidence is close to the log-likelihood ratio between an echo of this power and none. */
    private float faded(float power) {
        float doubt = EVEN_EVIDENCE * (1 + 2 / power) / (pairs * power);
        float squared = doubt * doubt;
        return power / (1 + squared * squared);
    }
}
