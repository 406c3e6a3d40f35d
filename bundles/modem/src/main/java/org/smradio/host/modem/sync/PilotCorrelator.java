package org.smradio.host.modem.sync;

import org.smradio.host.modem.format.AirFormat;

/** Correlates one pilot with its port's training, at any delay. Delays are in samples of the waveform. */
final class PilotCorrelator {
    /** A limit on the SNR of a tone, so that the variance of a strong pilot is not underestimated. */
    private static final double BEST_SNR = 1e4;

    private final int body;
    private final float[] powers;

    /** For each port: the training's energy over the noise, and the mean and variance of its bins. */
    private final double[] energies;

    private final double[] centres;
    private final double[] spreads;
    private double sumRe;
    private double sumIm;
    private double timingError;

    PilotCorrelator(AirFormat format, int bins) {
        body = format.slot().body();
        powers = new float[bins];
        energies = new double[format.ports().count()];
        centres = new double[energies.length];
        spreads = new double[energies.length];
    }

    void prepare(TrainingChannel training) {
        for (int port = 0; port < energies.length; port++) {
            training.power(port, powers);
            double energy = Double.MIN_NORMAL;
            double first = 0;
            double second = 0;
            for (int bin = 0; bin < powers.length; bin++) {
                energy += powers[bin];
                first += (double) powers[bin] * bin;
                second += (double) powers[bin] * bin * bin;
            }
            energies[port] = energy;
            centres[port] = first / energy;
            spreads[port] = Math.max(1, second / energy - Statistics.square(centres[port]));
        }
    }

    /** Sums {@link TrainingChannel#match} of a pilot over the bins, after taking out a delay. */
    void at(float[] re, float[] im, int port, double delay) {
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
            momentRe += (bin - centres[port]) * turnedRe;
            momentIm += (bin - centres[port]) * turnedIm;
            double next = cos * stepRe - sin * stepIm;
            sin = cos * stepIm + sin * stepRe;
            cos = next;
        }
        double slope = (momentIm * sumRe - momentRe * sumIm) / (sumRe * sumRe + sumIm * sumIm + Double.MIN_NORMAL);
        timingError = Math.max(-width(port), Math.min(width(port), -slope * body / (2 * Math.PI * spreads[port])));
    }

    /** Near 1 for a pilot that has the given delay and the training's channel. */
    double correlation(int port) {
        return Math.hypot(sumRe, sumIm) / energies[port];
    }

    double radians() {
        return Math.atan2(sumIm, sumRe);
    }

    /** The remaining delay. It is valid only within ±{@link #width}. */
    double timingError() {
        return timingError;
    }

    /** The delay that rotates a bin at the RMS bandwidth by one radian. */
    double width(int port) {
        return body / (2 * Math.PI * Math.sqrt(spreads[port]));
    }

    /** Of {@link #radians}, with the training's own noise; times the squared width, of {@link #timingError}. */
    double variance(int port) {
        return 1 / energies[port] + 1 / (BEST_SNR * powers.length);
    }
}
