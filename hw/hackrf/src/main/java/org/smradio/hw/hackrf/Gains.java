package org.smradio.hw.hackrf;

import static org.smradio.api.radio.RadioPlugin.RX_GAIN_DB;
import static org.smradio.api.radio.RadioPlugin.TX_GAIN_DB;

import java.io.IOException;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.hw.common.transceiver.DeviceSetup;

/**
 * A direction's gains in the board's own steps, in dB. They are rounded down, so a board never gives more than was asked.
 *
 * @param lna 0 for a transmitter
 */
record Gains(boolean transmits, int lna, int vga) {
    static final int LNA_MAX = 40;

    private static final int LNA_STEP = 8;
    private static final int VGA_MAX = 62;
    private static final int VGA_STEP = 2;
    private static final int RX_MAX = LNA_MAX + VGA_MAX;
    private static final int TX_MAX = 47;

    /** For settings that {@link #check} has passed. */
    static Gains of(boolean transmits, Settings settings) {
        if (transmits) {
            return new Gains(true, 0, settings.get(TX_GAIN_DB).intValue());
        }
        int total = settings.find(RX_GAIN_DB).map(Double::intValue).orElse(RX_MAX / 2);
        int lna = settings.find(HackrfPlugin.LNA_GAIN_DB).map(Double::intValue).orElse(Math.min(LNA_MAX, total / 2));
        lna -= lna % LNA_STEP;
        return new Gains(false, lna, (total - lna) / VGA_STEP * VGA_STEP);
    }

    static Support check(boolean transmits, Settings settings) {
        if (transmits) {
            return within(TX_GAIN_DB, 0, TX_MAX, settings, "");
        }
        return settings.find(HackrfPlugin.LNA_GAIN_DB)
                .map(given -> given.intValue() / LNA_STEP * LNA_STEP)
                .map(lna -> within(RX_GAIN_DB, lna, lna + VGA_MAX, settings, " with lna_gain_db at " + lna))
                .orElseGet(() -> within(RX_GAIN_DB, 0, RX_MAX, settings, ""));
    }

    private static Support within(Param<Double> key, int min, int max, Settings settings, String condition) {
        return settings.find(key)
                .filter(gain -> gain < min || gain > max)
                .map(gain -> Support.no(
                                "takes %s from %d to %d%s, not %s"
                                        .formatted(key.name(), min, max, condition, DeviceSetup.plain(gain)),
                                "Choose a gain in that range. For less power, add an attenuator.")
                        .about(key.name()))
                .orElse(Support.yes());
    }

    void applyTo(Board board) throws IOException {
        if (transmits) {
            board.call("set its gain", device -> Hackrf.setTxvgaGain(device, vga));
        } else {
            board.call("set its gain", device -> Hackrf.setLnaGain(device, lna));
            board.call("set its gain", device -> Hackrf.setVgaGain(device, vga));
        }
    }

    Settings addTo(Settings actual) {
        return transmits
                ? actual.with(TX_GAIN_DB, (double) vga)
                : actual.with(RX_GAIN_DB, (double) (lna + vga)).with(HackrfPlugin.LNA_GAIN_DB, (double) lna);
    }
}
