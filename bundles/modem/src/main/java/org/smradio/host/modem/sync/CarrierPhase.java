package org.smradio.host.modem.sync;

import java.util.Arrays;

/**
 * The phase that all antennas share through a frame: measured at the pilots, and linear between them. A pilot has so many
 * tones that its noise adds less than 0.1 dB to the payload's, so nothing is smoothed. Places are in samples of the waveform.
 */
final class CarrierPhase {
    private final double[] places;
    private final double[] radians;

    /** For each pilot: the earlier one with which it was compared, or −1. */
    private final int[] references;

    /** The phase step from that one, unwrapped, and its variance; infinite if the two did not match. */
    private final double[] steps;

    private final double[] variances;
    private int count;
    private double moment;
    private double weight;

    CarrierPhase(int mostPilots) {
        places = new double[mostPilots];
        radians = new double[mostPilots];
        references = new int[mostPilots];
        steps = new double[mostPilots];
        variances = new double[mostPilots];
    }

    void clear() {
        count = 0;
        moment = 0;
        weight = Double.MIN_NORMAL;
    }

    /** Adds the next pilot, without a measurement. */
    void add(double place, int reference) {
        places[count] = place;
        references[count] = reference;
        variances[count++] = Double.POSITIVE_INFINITY;
    }

    /** Adds the next pilot, with its phase relative to the reference. The slope so far unwraps it. */
    void add(double place, int reference, double step, double variance) {
        add(place, reference);
        int pilot = count - 1;
        double expected = slope() * lag(pilot);
        steps[pilot] = expected + Math.IEEEremainder(step - expected, 2 * Math.PI);
        variances[pilot] = variance;
        moment += steps[pilot] * lag(pilot) / variance;
        weight += lag(pilot) * lag(pilot) / variance;
    }

    /** The residual carrier offset, in radians per sample. */
    double slope() {
        return moment / weight;
    }

    /** Adds the steps up, once all pilots are there. */
    void finish() {
        for (int pilot = 0; pilot < count; pilot++) {
            radians[pilot] = references[pilot] < 0 ? 0 : radians[references[pilot]] + deviation(pilot);
        }
        // A pilot without a measurement must not put a kink between two that have one.
        for (int pilot = count - 2; pilot > 0; pilot--) {
            if (!isMeasured(pilot) && references[pilot + 1] == references[pilot] && references[pilot] >= 0) {
                double share = lag(pilot) / lag(pilot + 1);
                radians[pilot] += share * (radians[pilot + 1] - radians[pilot]);
            }
        }
    }

    /** The phase at any place, after {@link #finish}. */
    double turnsAt(double place) {
        if (count == 0) {
            return 0;
        }
        int found = Arrays.binarySearch(places, 0, count, place);
        int after = found >= 0 ? found : -found - 1;
        double walked = radians[Math.min(after, count - 1)];
        if (after > 0 && after < count) {
            double share = (places[after] - place) / (places[after] - places[after - 1]);
            walked += share * (radians[after - 1] - radians[after]);
        }
        return (walked + slope() * (place - places[0])) / (2 * Math.PI);
    }

    /**
     * The variance that phase noise adds in one sample. It is read from the differences of consecutive steps, which
     * Doppler hardly causes. Such a difference has three times the noise of a step, since two steps share a pilot.
     */
    double walk() {
        double excess = 0;
        double length = Double.MIN_NORMAL;
        for (int pilot = 1; pilot < count; pilot++) {
            if (isMeasured(pilot) && references[pilot] == pilot - 1 && isMeasured(pilot - 1)) {
                excess += Statistics.square(deviation(pilot) - deviation(pilot - 1)) - 3 * variances[pilot];
                length += lag(pilot) + lag(pilot - 1);
            }
        }
        return Math.max(0, excess / length);
    }

    private boolean isMeasured(int pilot) {
        return Double.isFinite(variances[pilot]);
    }

    private double deviation(int pilot) {
        return isMeasured(pilot) ? steps[pilot] - slope() * lag(pilot) : 0;
    }

    private double lag(int pilot) {
        return places[pilot] - places[references[pilot]];
    }
}
