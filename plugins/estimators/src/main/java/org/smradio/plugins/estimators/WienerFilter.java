package org.smradio.plugins.estimators;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Antennas;
import org.smradio.dsp.detection.Priors;
import org.smradio.dsp.linalg.Combiner;
import org.smradio.dsp.linalg.GramSolver;

/**
 * A Wiener filter on coordinates z = A·g + n in a {@link Subspace}, with A its paths and n of variance 1. It estimates
 * the powers P of the gains g, and solves (A·P·Aᴴ + I)·x = z. Then x is the MMSE estimate of n, and P·Aᴴ·x that of g.
 */
final class WienerFilter {
    private final Combiner correlators;

    /** From the periodogram at each delay to the power of its gain, {@code [delay][lane]}. */
    private final float[] shares;

    /** The share of the window for which each delay stands. */
    private final float[] widths;

    private final float[] gains;
    private final float[] meanGains = new float[LANES];
    private final DelayProfileEstimator profile;
    private final ComplexBatch correlations;
    private final float[] powers;
    private final GramSolver solver;

    /** @param delayWeights the share of the window for which each delay stands, up to a factor */
    WienerFilter(Subspace subspace, double[] tonesHz, double[] delayWeights, Antennas antennas) {
        ComplexTable paths = subspace.paths();
        ComplexTable tapered = subspace.correlators(hann(tonesHz));
        correlators = new Combiner(tapered);
        shares = shares(paths, tapered, delayWeights);
        int delays = delayWeights.length;
        widths = new float[delays * LANES];
        gains = new float[widths.length];
        double window = Arrays.stream(delayWeights).sum();
        for (int delay = 0; delay < delays; delay++) {
            Arrays.fill(widths, delay * LANES, (delay + 1) * LANES, (float) (delayWeights[delay] / window));
        }
        profile = new DelayProfileEstimator(delays, antennas);
        correlations = ChannelFit.matrices(delays, antennas);
        powers = new float[delays * LANES];
        solver = new GramSolver(paths, antennas.rx() * antennas.tx());
    }

    /** A Hann taper. Without it, the leakage of a strong path would look like weak paths all over the window. */
    private static double[] hann(double[] hz) {
        double band = hz[hz.length - 1] - hz[0];
        double step = hz.length > 1 ? band / (hz.length - 1) : 1;
        return Arrays.stream(hz)
                .map(tone -> 1 - StrictMath.cos(2 * Math.PI * (tone - hz[0] + step) / (band + 2 * step)))
                .toArray();
    }

    /** Scaled so that the powers which one path causes add up to its own. */
    private static float[] shares(ComplexTable paths, ComplexTable correlators, double[] weights) {
        double total = 0;
        for (int delay = 0; delay < weights.length; delay++) {
            Complex correlation = Complex.ZERO;
            for (int row = 0; row < paths.rows(); row++) {
                correlation = correlation.plus(correlators.get(delay, row).times(paths.get(row, weights.length / 2)));
            }
            total += weights[delay] * correlation.power();
        }
        float[] scaled = new float[weights.length * LANES];
        for (int delay = 0; delay < weights.length; delay++) {
            Arrays.fill(scaled, delay * LANES, (delay + 1) * LANES, (float) (weights[delay] / total));
        }
        return scaled;
    }

    /** P of the last batch, {@code [delay][lane]}. */
    float[] powers() {
        return powers;
    }

    /** The filter's gain, averaged over the delay window. It is also the share of the noise that remains as error. */
    float meanGain(int lane) {
        return meanGains[lane];
    }

    /** Both are {@code [vector][rx][tx]}, and may be the same. */
    void solve(ComplexBatch z, ComplexBatch x) {
        correlators.apply(z, correlations, 0);
        float[] periodogram = profile.estimate(correlations);
        // All arrays share one index, so that the compiler vectorises these loops.
        for (int at = 0; at < powers.length; at++) {
            powers[at] = periodogram[at] * shares[at];
        }
        for (int at = 0; at < powers.length; at++) {
            gains[at] = widths[at] * periodogram[at] / (periodogram[at] + 1);
        }
        Arrays.fill(meanGains, 0);
        Priors.add(gains, 0, LANES, meanGains, 0, 0, gains.length / LANES);
        solver.solve(powers, z, x);
    }
}
