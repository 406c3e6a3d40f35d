package org.smradio.host.modem.sync;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.VectorOperations;

/** Correlates a pilot with an earlier one on the same ports, at any delay. Delays are in samples of the waveform. */
final class PilotCorrelator {
    /** A limit on the SNR of a tone, so that a few strong pilots cannot outweigh the rest. */
    private static final double BEST_SNR = 1e3;

    private final int body;

    /** By bin: Σ pilot·conj(reference) over the slots and the antennas, and the reference's power. */
    private final float[] re;

    private final float[] im;
    private final float[] powers;
    private double energies;

    /** The mean and the variance of the bins, weighted by their power. */
    private double centre;

    private double spread;
    private double sumRe;
    private double sumIm;
    private double timingError;

    PilotCorrelator(int body, int bins) {
        this.body = body;
        re = new float[bins];
        im = new float[bins];
        powers = new float[bins];
    }

    /** Takes as many rows of {@code pilots}, from {@code firstRow} on, as the reference has. */
    void load(Samples pilots, int firstRow, Samples reference) {
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
        Arrays.fill(powers, 0);
        double pilotEnergy = 0;
        for (int row = 0; row < reference.channels(); row++) {
            float[] referenceRe = reference.re(row);
            float[] referenceIm = reference.im(row);
            VectorOperations.addProducts(
                    pilots.re(firstRow + row), pilots.im(firstRow + row), referenceRe, referenceIm, re, im, re.length);
            VectorOperations.addPowers(referenceRe, referenceIm, powers, re.length);
            pilotEnergy += VectorOperations.energy(pilots.re(firstRow + row), pilots.im(firstRow + row), 0, re.length);
        }
        double energy = Double.MIN_NORMAL;
        double first = 0;
        double second = 0;
        for (int bin = 0; bin < powers.length; bin++) {
            energy += powers[bin];
            first += (double) powers[bin] * bin;
            second += (double) powers[bin] * bin * bin;
        }
        energies = energy * pilotEnergy + Double.MIN_NORMAL;
        centre = first / energy;
        spread = Math.max(1, second / energy - centre * centre);
    }

    /** Sums the products over the bins, after taking out a delay. */
    void at(double delay) {
        double step = 2 * Math.PI * delay / body;
        double stepRe = Math.cos(step);
        double stepIm = Math.sin(step);
        int lowest = -(re.length / 2);
        double cos = Math.cos(step * lowest);
        double sin = Math.sin(step * lowest);
        double momentRe = 0;
        double momentIm = 0;
        sumRe = 0;
        sumIm = 0;
        for (int bin = 0; bin < re.length; bin++) {
            double turnedRe = re[bin] * cos - im[bin] * sin;
            double turnedIm = re[bin] * sin + im[bin] * cos;
            sumRe += turnedRe;
            sumIm += turnedIm;
            momentRe += (bin - centre) * turnedRe;
            momentIm += (bin - centre) * turnedIm;
            double next = cos * stepRe - sin * stepIm;
            sin = cos * stepIm + sin * stepRe;
            cos = next;
        }
        double slope = (momentIm * sumRe - momentRe * sumIm) / (sumRe * sumRe + sumIm * sumIm + Double.MIN_NORMAL);
        timingError = Math.max(-width(), Math.min(width(), -slope * body / (2 * Math.PI * spread)));
    }

    /** The squared correlation coefficient. Noise and a change of the channel both take it below 1. */
    double coherence() {
        return (sumRe * sumRe + sumIm * sumIm) / energies;
    }

    double radians() {
        return Math.atan2(sumIm, sumRe);
    }

    /** The remaining delay. It is valid only within ±{@link #width}. */
    double timingError() {
        return timingError;
    }

    /** The delay that rotates a bin at the RMS bandwidth by one radian. */
    double width() {
        return body / (2 * Math.PI * Math.sqrt(spread));
    }

    /** Of {@link #radians}, from this many independent values; times the squared width, of {@link #timingError}. */
    double variance(int values) {
        return (Math.max(0, 1 / coherence() - 1) / 2 + 1 / BEST_SNR) / values;
    }
}
