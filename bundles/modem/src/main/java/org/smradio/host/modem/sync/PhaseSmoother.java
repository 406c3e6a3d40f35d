package org.smradio.host.modem.sync;

import java.util.Arrays;

/**
 * The carrier phase through a frame, modelled as a linear term plus a random walk whose variance is estimated from the
 * pilots. Without phase noise or Doppler that variance is 0, and the pilots' noise averages out. Places are in samples
 * of the waveform.
 */
final class PhaseSmoother {
    /** A noisier pilot is not used to unwrap the phase of the next one. */
    private static final double RELIABLE_VARIANCE = 0.05;

    /** Point 0 is the training, whose phase is 0. */
    private final double[] places;

    private final double[] lags;
    private final double[] radians;
    private final double[] variances;
    private int count;
    private double moment;
    private double weight;
    private double carried;

    PhaseSmoother(int mostPilots) {
        places = new double[mostPilots + 1];
        lags = new double[places.length];
        radians = new double[places.length];
        variances = new double[places.length];
    }

    void start(double place) {
        places[0] = place;
        count = 1;
        moment = 0;
        weight = Double.MIN_NORMAL;
        carried = 0;
    }

    /** Adds a pilot's phase relative to its training, {@code lag} samples earlier. The phase is unwrapped here. */
    void add(double place, double lag, double phase, double variance) {
        double expected = slope() * lag + carried;
        places[count] = place;
        lags[count] = lag;
        radians[count] = expected + Math.IEEEremainder(phase - expected, 2 * Math.PI);
        variances[count] = variance;
        moment += radians[count] * lag / variance;
        weight += lag * lag / variance;
        if (variance < RELIABLE_VARIANCE) {
            carried = radians[count] - slope() * lag;
        }
        count++;
    }

    /** In radians per sample. */
    double slope() {
        return moment / weight;
    }

    /** A Kalman filter forwards, and a Rauch–Tung–Striebel smoother backwards. */
    void smooth() {
        for (int i = 1; i < count; i++) {
            radians[i] -= slope() * lags[i];
        }
        double walk = walk();
        for (int i = 1; i < count; i++) {
            double before = variances[i - 1] + walk * (places[i] - places[i - 1]);
            double gain = before / (before + variances[i]);
            radians[i] = radians[i - 1] + gain * (radians[i] - radians[i - 1]);
            variances[i] = (1 - gain) * before;
        }
        for (int i = count - 2; i > 0 && walk > 0; i--) {
            double gain = variances[i] / (variances[i] + walk * (places[i + 1] - places[i]));
            radians[i] += gain * (radians[i + 1] - radians[i]);
        }
    }

    /** The phase at any place, after {@link #smooth}. */
    double turnsAt(double place) {
        int found = Arrays.binarySearch(places, 0, count, place);
        int after = found >= 0 ? found : -found - 1;
        double walked = radians[Math.min(after, count - 1)];
        if (after > 0 && after < count) {
            double share = (places[after] - place) / (places[after] - places[after - 1]);
            walked += share * (radians[after - 1] - radians[after]);
        }
        return (walked + slope() * (place - places[0])) / (2 * Math.PI);
    }

    /** The random walk's variance per sample: the variance of the phase steps, less that of their noise. */
    private double walk() {
        double excess = 0;
        double length = Double.MIN_NORMAL;
        for (int i = 1, last = 0; i < count; i++) {
            if (variances[i] < RELIABLE_VARIANCE) {
                excess += Statistics.square(radians[i] - radians[last]) - variances[i] - variances[last];
                length += places[i] - places[last];
                last = i;
            }
        }
        return Math.max(0, excess / length);
    }
}
