package org.smradio.host.modem.air;

import java.util.Arrays;

/**
 * The least SNR at which a frame decodes, for one draw of the channel and the noise. The frame error rate at an SNR is the
 * share of draws whose threshold lies above it, and two receivers can be compared draw by draw.
 */
final class Thresholds {
    private static final double HIGHEST_DB = 32;
    private static final double LOWEST_DB = -4;

    interface Trial {
        boolean decodes(Signal heard, double noiseVariance);
    }

    private Thresholds() {}

    /** By bisection, to within 0.14 dB, with the same noise at different levels. */
    static double find(ShippedLink link, Air air, Signal clean, Trial trial) {
        Signal noisy = new Signal(clean.antennas(), clean.length());
        double fails = LOWEST_DB;
        double holds = HIGHEST_DB;
        for (int step = 0; step < 7; step++) {
            double snrDb = (fails + holds) / 2;
            noisy.copyFrom(clean, 0, 0, clean.length());
            air.addNoise(noisy, snrDb, link.bandHz);
            if (trial.decodes(noisy, air.noiseVariance(snrDb, link.bandHz))) {
                holds = snrDb;
            } else {
                fails = snrDb;
            }
        }
        return (fails + holds) / 2;
    }

    /** For the modem's own receiver, which is told nothing. */
    static double findForModem(ShippedLink link, Air air, Signal clean, int sequence) {
        return find(
                link, air, clean, (heard, noiseVariance) -> link.receive(heard).get(sequence));
    }

    /** The SNR at which the frame error rate is 10 %. */
    static double atTenPercent(double[] thresholds) {
        double[] sorted = Arrays.stream(thresholds).sorted().toArray();
        double rank = 0.9 * (sorted.length - 1);
        double below = sorted[(int) rank];
        return below + rank % 1 * (sorted[(int) Math.ceil(rank)] - below);
    }

    static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    /** Of the mean. */
    static double standardError(double[] values) {
        double mean = mean(values);
        double squares =
                Arrays.stream(values).map(each -> Math.pow(each - mean, 2)).sum();
        return Math.sqrt(squares / (values.length - 1) / values.length);
    }
}
