package org.smradio.plugins.estimators;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Antennas;

/** Pools all that is known to be noise, for each receive antenna. Its unit is one value of the looks' mean. */
final class NoiseMeter {
    /** Against an antenna's signal. Single precision can show nothing weaker. */
    private static final double LEAST_SHARE = 1e-13;

    static final double LEAST_VARIANCE = 1e-34;

    private final int tx;

    /** {@code [rx][lane]}, as is the next. */
    private final double[] energies;

    private final double[] scratch;

    /** Independent values behind each energy, for each transmit antenna. */
    private long freedom;

    NoiseMeter(Antennas antennas) {
        tx = antennas.tx();
        energies = new double[antennas.rx() * LANES];
        scratch = new double[energies.length];
    }

    void clear() {
        Arrays.fill(energies, 0);
        freedom = 0;
    }

    /** Adds the energies, {@code [rx][lane]}, of as many matrices of noise. */
    void add(double[] more, int matrices) {
        for (int at = 0; at < energies.length; at++) {
            energies[at] += more[at];
        }
        freedom += matrices;
    }

    /** Adds a run of matrices that hold only noise. */
    void add(ComplexBatch noise, int from, int to) {
        Energies.of(noise, from, to, scratch);
        add(scratch, to - from);
    }

    /** Adds how the looks differ from their mean. */
    void addLooks(ComplexBatch measured, ComplexBatch mean) {
        int looks = measured.count() / mean.count();
        for (int look = 0; look < looks; look++) {
            Energies.ofDifference(measured, look * mean.count(), mean, scratch);
            for (int at = 0; at < energies.length; at++) {
                energies[at] += scratch[at] / looks;
            }
        }
        freedom += (looks - 1L) * mean.count();
    }

    /**
     * An antenna that gave only zeros, or a NaN, counts as the lane's noisiest, so that it outweighs no other.
     *
     * @param perSample the variance of a received sample, over this meter's
     * @param deviations output, {@code [rx][lane]}, in this meter's unit
     * @param variances output, {@code [rx][lane]}, of a received sample
     */
    void read(ComplexBatch mean, double perSample, float[] deviations, float[] variances) {
        int middle = mean.count() / 2;
        Energies.of(mean, middle, middle + 1, scratch);
        for (int lane = 0; lane < LANES; lane++) {
            double noisiest = 0;
            for (int at = lane; at < scratch.length; at += LANES) {
                double variance = Math.max(energies[at] / freedom, LEAST_SHARE * scratch[at]) / tx;
                scratch[at] = variance * perSample < Float.MAX_VALUE ? variance : 0;
                noisiest = Math.max(noisiest, scratch[at]);
            }
            for (int at = lane; at < scratch.length; at += LANES) {
                double variance = scratch[at] > 0 ? scratch[at] : noisiest > 0 ? noisiest : 1;
                deviations[at] = (float) Math.sqrt(Math.max(variance, LEAST_VARIANCE));
                variances[at] = (float) Math.max(variance * perSample, LEAST_VARIANCE);
            }
        }
    }
}
