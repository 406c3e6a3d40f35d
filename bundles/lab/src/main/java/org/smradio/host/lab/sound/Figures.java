package org.smradio.host.lab.sound;

import java.util.Locale;

/** Figures as the user reads them. */
final class Figures {
    private Figures() {}

    /** A dash unless it is finite. */
    static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? String.format(Locale.ROOT, "%." + decimals + "f", value).replaceFirst("^-(?=[0.]+$)", "")
                : "-";
    }

    /** For a switch whose offset was measured. */
    static String setting(Sounding.Switch rfSwitch) {
        return "switch: {offset_samples: " + rfSwitch.advised().orElseThrow() + "}";
    }
}
