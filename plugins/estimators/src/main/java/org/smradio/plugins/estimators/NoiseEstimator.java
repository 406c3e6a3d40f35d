package org.smradio.plugins.estimators;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Antennas;

/** Estimates each receive antenna's noise variance from all residuals. Its unit is one value of the pilots' mean. */
final class NoiseEstimator {
    /** The lowest noise relative to an antenna's signal. Single precision can show nothing weaker. */
    private static final double MIN_SHARE = 1e-13;

    static final double MIN_VARIANCE = 1e-34;

    private final int tx;

    /** {@code [rx][lane]}, as is the next. */
    private final double[] energies;

    private final double[] scratch;

    /** The degrees of freedom behind each energy, for each transmit antenna. */
    private long degreesOfFreedom;

    NoiseEstimator(Antennas antennas) {
        tx = antennas.tx();
        energies = new double[antennas.rx() * LANES];
        scratch = new double[energies.length];
    }

    void clear() {
        Arrays.fill(energies, 0);
        degreesOfFreedom = 0;
    }

    /** Adds the energies, {@code [rx][lane]}, of as many matrices of noise. */
    void add(double[] more, int matrices) {
        for (int at = 0; at < energies.length; at++) {
            energies[at] += more[at];
        }
        degreesOfFreedom += matrices;
    }

    /** Adds a run of matrices that hold only noise. */
    void add(ComplexBatch noise, int from, int to) {
        Energies.of(noise, from, to, scratch);
        add(scratch, to - from);
    }

    /** Adds the deviations of the pilot repetitions from their mean. */
    void addRepetitions(ComplexBatch measured, ComplexBatch mean) {
        int repetitions = measured.count() / mean.count();
        for (int repetition = 0; repetition < repetitions; repetition++) {
            Energies.ofDifference(measured, repetition * mean.count(), mean, scratch);
            for (int at = 0; at < energies.length; at++) {
                energies[at] += scratch[at] / repetitions;
            }
        }
        degreesOfFreedom += (repetitions - 1L) * mean.count();
    }

    /**
     * Writes the estimates. An antenna that gave only zeros or a NaN counts as the lane's noisiest, so that it cannot
     * dominate.
     *
     * @param perSample the noise variance of a received sample, divided by that of one value of the mean
     * @param deviations output, {@code [rx][lane]}, of one value of the mean
     * @param variances output, {@code [rx][lane]}, of a received sample
     */
    void read(ComplexBatch mean, double perSample, float[] deviations, float[] variances) {
        int middle = mean.count() / 2;
        Energies.of(mean, middle, middle + 1, scratch);
        for (int lane = 0; lane < LANES; lane++) {
            double noisiest = 0;
            for (int at = lane; at < scratch.length; at += LANES) {
                double variance = Math.max(energies[at] / degreesOfFreedom, MIN_SHARE * scratch[at]) / tx;
                scratch[at] = variance * perSample < Float.MAX_VALUE ? variance : 0;
                noisiest = Math.max(noisiest, scratch[at]);
            }
            for (int at = lane; at < scratch.length; at += LANES) {
                double variance = scratch[at] > 0 ? scratch[at] : noisiest > 0 ? noisiest : 1;
                deviations[at] = (float) Math.sqrt(Math.max(variance, MIN_VARIANCE));
                variances[at] = (float) Math.max(variance * perSample, MIN_VARIANCE);
            }
        }
    }
}
