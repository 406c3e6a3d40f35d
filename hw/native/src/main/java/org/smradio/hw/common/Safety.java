package org.smradio.hw.common;

import static org.smradio.api.radio.RadioPlugin.FREQUENCY_HZ;
import static org.smradio.api.radio.RadioPlugin.TX_GAIN_DB;

import org.smradio.api.BadInputException;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.radio.RadioContext;

/** Nothing radiates unless the user gave a frequency and a transmit gain. */
public final class Safety {
    private Safety() {}

    /** Requires a frequency, and a gain if the radio transmits. For a driver's {@code supports}. */
    public static Support check(RadioContext context, Settings settings) {
        boolean noFrequency = settings.find(FREQUENCY_HZ).isEmpty();
        boolean noGain = settings.find(TX_GAIN_DB).isEmpty();
        if (context.txChannels() > 0 && (noFrequency || noGain)) {
            String missing = noFrequency && noGain
                    ? "radio.frequency_hz and radio.tx_gain_db"
                    : noFrequency ? "radio.frequency_hz" : "radio.tx_gain_db";
            return Support.no(
                    "transmits nothing without " + missing,
                    "Choose a frequency that you may use and a low gain, and put an attenuator in any cable."
                            + " For example: --set radio.frequency_hz=2.45e9 --set radio.tx_gain_db=0");
        }
        return noFrequency
                ? Support.no(
                        "cannot receive without radio.frequency_hz",
                        "Give the sender's carrier. For example: --set radio.frequency_hz=2.45e9")
                : Support.yes();
    }

    /**
     * Enforces a driver's own verdict in its {@code create}, for a caller that never asked.
     *
     * @throws BadInputException if the settings are not supported
     */
    public static void require(String radio, Support support) {
        if (support.verdict() == Support.Verdict.IMPOSSIBLE) {
            throw new BadInputException(radio + " " + support.reason() + ".", support.fix());
        }
    }
}
