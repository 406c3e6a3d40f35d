package org.smradio.host.dashboard;

import java.util.List;
import java.util.stream.DoubleStream;

/** One plot's numbers, computed from a snapshot, as a record that is sent as it is. It holds neither the snapshot nor a plugin. */
interface View {
    /** The most antennas that are plotted at each end. */
    int MAX_ANTENNAS = 16;

    /** Rounds to the precision that a plot can show, which keeps an answer short. */
    static List<Double> rounded(DoubleStream values, int decimals) {
        double scale = Math.pow(10, decimals);
        return values.mapToObj(value -> Math.rint(value * scale) / scale).toList();
    }

    /** A power in dB. Silence gets a finite floor, so that a plot can show it. */
    static double decibels(double power) {
        return 10 * Math.log10(Math.max(power, 1e-20));
    }
}
