package org.smradio.hw.common;

import org.smradio.api.BadInputException;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;

/** The plugin of a device. It opens one only with settings that it supports, and leaves none open when it stops. */
public abstract class DriverPlugin implements RadioPlugin {
    private final OpenDevices devices = new OpenDevices();

    /** Nothing radiates yet, and nothing stays open if it throws. */
    protected abstract DeviceRadio<?, ?> open(RadioContext context, Settings settings);

    @Override
    public final Radio create(RadioContext context, Settings settings) {
        require(describe().name(), supports(context, settings));
        DeviceRadio<?, ?> radio = open(context, settings);
        radio.afterClose = () -> devices.remove(radio);
        devices.add(radio, context.warnings());
        return radio;
    }

    /** Declarative Services calls a component's method of this name when its bundle stops. */
    public final void deactivate() {
        devices.closeAll();
    }

    /** Nothing radiates unless the user gave a frequency and a transmit gain. For a driver's {@code supports}. */
    public static Support checkSafety(RadioContext context, Settings settings) {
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
                        "Give the transmitter's carrier frequency. For example: --set radio.frequency_hz=2.45e9")
                : Support.yes();
    }

    /** Throws a {@link BadInputException} if the settings are not supported. */
    public static void require(String radio, Support support) {
        if (support.verdict() == Support.Verdict.IMPOSSIBLE) {
            throw new BadInputException(radio + " " + support.reason() + ".", support.fix());
        }
    }
}
