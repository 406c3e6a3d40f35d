package org.smradio.host.modem.interference;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.Mixer;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.modem.format.RowDft;

/**
 * A least-squares fit of DC and tones to a frame's silence, on all antennas at once. Each tone is made orthogonal to those
 * before it (Gram–Schmidt), so the fit stays exact for tones that are closer to DC, or to each other, than one bin.
 *
 * <p>A tone's gain is the energy that it explains, over each antenna's noise variance, summed over the antennas.
 */
public final class SilenceFit {
    /** A tone that is this far below the signal does no harm, and could not be followed under it. */
    private static final double LEAST_TONE = 1e-4;

    /** A vector with less of its energy outside the fit so far adds nothing. */
    private static final double DEPENDENT = 1e-6;

    /** The noise around a peak is taken from the bins at these distances. */
    private static final int NEAREST_BIN = 3;

    private static final int FURTHEST_BIN = 14;

    /** The search for a frequency ends at this step, in bins. The fit's linear term takes up the rest. */
    private static final double FINEST_STEP = 0.01;

    private final int length;
    private final Samples residual;
    private final Samples basis;

    /** For each vector of the basis, the share of the constant vector in it. */
    private final Samples constants;

    private final Samples spectra;
    private final RowDft dft;
    private final double[] periodogram;
    private final Mixer mixer = new Mixer();
    private final float[] sum = new float[2];

    /** This and the next three have an entry for each antenna. */
    private final float[] dcRe;

    private final float[] dcIm;
    private final double[] floors;
    private final double[] variances;
    private int fitted;
    private int proposed;
    private double gain;
    private boolean transformed;

    /**
     * Allocates all that it needs.
     *
     * @param length samples of silence
     * @param mostVectors two for each spur, and one for each dwell of a leak
     * @param dft for the periodogram; at most as long as the silence
     */
    public SilenceFit(int rx, int length, int mostVectors, RowDft dft) {
        this.length = length;
        residual = new Samples(rx, length);
        basis = new Samples(1 + mostVectors, length);
        constants = new Samples(1, basis.channels());
        Arrays.fill(basis.re(0), (float) (1 / Math.sqrt(length)));
        constants.re(0)[0] = basis.re(0)[0];
        spectra = new Samples(rx, dft.size());
        this.dft = dft;
        periodogram = new double[dft.size()];
        dcRe = new float[rx];
        dcIm = new float[rx];
        floors = new double[rx];
        variances = new double[rx];
    }

    /** What a sum of so many unit exponentials exceeds with a probability of about 1e-7. */
    public static double threshold(int terms) {
        return 10 + terms + 5 * Math.sqrt(terms);
    }

    /** Starts again with one antenna's silence, and fits its DC. The level is the mean power of its frame. */
    public void load(int rx, float[] re, float[] im, int from, double level) {
        dcRe[rx] = centre(re, from, residual.re(rx));
        dcIm[rx] = centre(im, from, residual.im(rx));
        floors[rx] = level * LEAST_TONE * length / threshold(1);
        measure(rx);
        fitted = 1;
    }

    private float centre(float[] values, int from, float[] into) {
        // Around the first sample, so that a constant leaves exactly 0.
        VectorOperations.centre(values, from, values[from], 1, into, 0, length);
        float mean = VectorOperations.dot(into, 0, basis.re(0), 0, length) * basis.re(0)[0];
        VectorOperations.centre(values, from, values[from] + mean, 1, into, 0, length);
        return values[from] + mean;
    }

    public float dcRe(int rx) {
        return dcRe[rx];
    }

    public float dcIm(int rx) {
        return dcIm[rx];
    }

    /** Of what the fit has left. */
    public double variance(int rx) {
        return variances[rx];
    }

    /** {@code [antenna][bin]}: the unitary DFT of what the fit has left. */
    public Samples spectra() {
        if (!transformed) {
            spectra.copyFrom(residual, (length - spectra.capacity()) / 2, 0, spectra.capacity());
            dft.forward(spectra, spectra.channels());
            transformed = true;
        }
        return spectra;
    }

    /** The gain of the last proposal. */
    public double gain() {
        return gain;
    }

    /** The frequency of the strongest tone that is left, which it proposes; NaN if no peak stands out of its noise. */
    public double findTone() {
        Arrays.fill(periodogram, 0);
        int bins = periodogram.length;
        int peak = 0;
        for (int rx = 0; rx < variances.length; rx++) {
            float[] re = spectra().re(rx);
            float[] im = spectra.im(rx);
            double weight = weight(rx);
            for (int bin = 0; bin < bins; bin++) {
                periodogram[bin] += weight * (re[bin] * re[bin] + im[bin] * im[bin]);
            }
        }
        for (int bin = 1; bin < bins; bin++) {
            peak = periodogram[bin] > periodogram[peak] ? bin : peak;
        }
        double around = 0;
        for (int distance = NEAREST_BIN; distance <= FURTHEST_BIN; distance++) {
            around += periodogram[(peak + distance) % bins] + periodogram[Math.floorMod(peak - distance, bins)];
        }
        around /= 2 * (FURTHEST_BIN - NEAREST_BIN + 1) * variances.length;
        gain = 0;
        return periodogram[peak] > threshold(variances.length) * Math.max(1, around)
                ? refine((double) peak / bins)
                : Double.NaN;
    }

    /** Maximises the gain. Near DC, the peak can be a whole bin away from the tone. */
    private double refine(double peak) {
        double best = peak;
        double most = propose(best, 0, length, fitted);
        for (double step = 0.6; step > FINEST_STEP; step /= 2) {
            double centre = best;
            for (int side = -1; side <= 1 && best == centre; side += 2) {
                double tried = centre + side * step / periodogram.length;
                double found = propose(tried, 0, length, fitted);
                if (found > most) {
                    most = found;
                    best = tried;
                }
            }
        }
        gain = most;
        return best - Math.rint(best);
    }

    /**
     * Proposes a tone that has its own amplitude in each dwell of a switch.
     *
     * @param dwells their lengths, over at least the silence
     * @param skipped the samples of the first dwell before the silence
     */
    public void proposeSwitched(double frequency, int[] dwells, int skipped) {
        gain = 0;
        for (int dwell = 0, from = -skipped; dwell < dwells.length; from += dwells[dwell++]) {
            int to = dwell + 1 == dwells.length ? length : Math.min(length, from + dwells[dwell]);
            gain += propose(frequency, Math.min(to, Math.max(0, from)), to, fitted + dwell);
        }
    }

    /** Takes a spur into the fit, with an amplitude that may change linearly. */
    public void acceptSpur(double frequency) {
        propose(frequency, 0, length, fitted);
        float[] re = basis.re(proposed);
        float[] im = basis.im(proposed);
        for (int i = 0; i < length; i++) {
            re[i] = 2f * i / length - 1;
        }
        Arrays.fill(im, 0);
        orthonormalise(frequency, proposed);
        accept();
    }

    /** Takes the last proposal into the fit. The DC follows, unless the tone is too close to tell them apart. */
    public void accept() {
        for (; fitted < proposed; fitted++) {
            float[] re = basis.re(fitted);
            float[] im = basis.im(fitted);
            float shareRe = constants.re(0)[fitted];
            float shareIm = constants.im(0)[fitted];
            boolean separable = (shareRe * shareRe + shareIm * shareIm) * length < 1;
            for (int rx = 0; rx < variances.length; rx++) {
                remove(re, im, residual.re(rx), residual.im(rx));
                dcRe[rx] += separable ? sum[0] * shareRe - sum[1] * shareIm : 0;
                dcIm[rx] += separable ? sum[0] * shareIm + sum[1] * shareRe : 0;
                measure(rx);
            }
        }
    }

    private void measure(int rx) {
        variances[rx] = VectorOperations.energy(residual.re(rx), residual.im(rx), 0, length) / length;
        transformed = false;
    }

    private double weight(int rx) {
        return floors[rx] > 0 ? 1 / Math.max(floors[rx], variances[rx]) : 0;
    }

    /** Makes a row of the basis from a tone that is on between two samples, and returns its gain. */
    private double propose(double frequency, int from, int to, int row) {
        RowDft.clear(basis, row);
        Arrays.fill(basis.re(row), from, to, 1);
        orthonormalise(frequency, row);
        double explained = 0;
        for (int rx = 0; rx < variances.length; rx++) {
            VectorOperations.correlate(
                    residual.re(rx), residual.im(rx), 0, basis.re(row), basis.im(row), 0, length, sum);
            explained += weight(rx) * ((double) sum[0] * sum[0] + (double) sum[1] * sum[1]);
        }
        return explained;
    }

    /** The row holds a tone's envelope. */
    private void orthonormalise(double frequency, int row) {
        float[] re = basis.re(row);
        float[] im = basis.im(row);
        mixer.shift(re, im, 0, length, 0, frequency);
        float shareRe = 0;
        float shareIm = 0;
        for (int other = 0; other < row; other++) {
            remove(basis.re(other), basis.im(other), re, im);
            shareRe -= sum[0] * constants.re(0)[other] - sum[1] * constants.im(0)[other];
            shareIm -= sum[0] * constants.im(0)[other] + sum[1] * constants.re(0)[other];
        }
        float energy = VectorOperations.energy(re, im, 0, length);
        float scale = energy > DEPENDENT * length ? (float) (1 / Math.sqrt(energy)) : 0;
        for (int i = 0; i < length; i++) {
            re[i] *= scale;
            im[i] *= scale;
        }
        constants.re(0)[row] = shareRe * scale;
        constants.im(0)[row] = shareIm * scale;
        proposed = row + 1;
    }

    /** Subtracts the projection on a unit vector, and leaves its coefficient in {@link #sum}. */
    private void remove(float[] unitRe, float[] unitIm, float[] re, float[] im) {
        VectorOperations.correlate(re, im, 0, unitRe, unitIm, 0, length, sum);
        VectorOperations.addScaled(unitRe, unitIm, 0, -sum[0], -sum[1], re, im, 0, length);
    }
}
