package org.smradio.api.radio;

import java.util.List;
import org.smradio.api.BadInputException;
import org.smradio.api.Param;
import org.smradio.api.Plugin;

/**
 * A driver for a radio or a recording. Users choose it with {@code --radio NAME:ADDRESS}, and it gets the keys under
 * {@code radio} that it declares. {@link #supports} must not access a device. {@link #create} opens the device once for
 * a link, and throws {@link BadInputException} if the device is missing or cannot do what is asked.
 */
public interface RadioPlugin extends Plugin<RadioContext, Radio> {
    Param<Double> FREQUENCY_HZ = Param.number("frequency_hz")
            .unlessGiven("none")
            .range(0, 1e12)
            .unit("Hz")
            .help("The carrier frequency. A radio does not transmit unless it is set.");
    Param<Double> TX_GAIN_DB = Param.number("tx_gain_db")
            .unlessGiven("none")
            .range(-100, 200)
            .unit("dB")
            .help("The transmit gain, on the device's own scale. A radio does not transmit unless it is set.");
    Param<Double> RX_GAIN_DB = Param.number("rx_gain_db")
            .unlessGiven("the middle of the device's range")
            .range(-100, 200)
            .unit("dB")
            .help("The receive gain, on the device's own scale.");
    Param<Double> LO_OFFSET_HZ = Param.number("lo_offset_hz", 0)
            .range(-1e9, 1e9)
            .unit("Hz")
            .help("Tunes the local oscillator this far from the carrier, which moves its leakage out of the band.");

    /**
     * A device that is attached.
     *
     * @param address what follows the radio's name and the colon to choose it
     */
    record Device(String address, String description) {}

    /**
     * Whether the radio is a file. A recording stores the antennas' signals after any RF switch, and not the
     * amplifiers' streams.
     */
    default boolean isRecording() {
        return false;
    }

    /**
     * Looks for devices, which may take seconds.
     *
     * @throws BadInputException if a library is missing; its fix names the package to install
     */
    default List<Device> discover() {
        return List.of();
    }
}
