package org.smradio.host.dashboard;

import java.io.IOException;
import org.smradio.host.reports.JsonWriter;

/** One plot's numbers, computed from a snapshot. It holds neither the snapshot nor a plugin. */
interface View {
    /** Past this many, an end's antennas are left out. */
    int MOST_ANTENNAS = 16;

    void write(JsonWriter json) throws IOException;

    /** A power in dB. Silence gets a finite floor, so that a plot can show it. */
    static double decibels(double power) {
        return 10 * Math.log10(Math.max(power, 1e-20));
    }
}
