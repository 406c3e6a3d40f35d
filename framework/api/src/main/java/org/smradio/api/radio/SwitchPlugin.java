package org.smradio.api.radio;

import java.util.Optional;
import org.smradio.api.Plugin;
import org.smradio.api.Settings;

/** Switches an amplifier between antennas. The host applies the user's {@code offset_samples} to the stream itself. */
public interface SwitchPlugin extends Plugin<SwitchContext, RfSwitch> {
    /** The name of the radio plugin that drives the switch, or empty if any radio will do. */
    Optional<String> radio();

    /** The switch's limits at a radio's sample rate, in Hz. */
    SwitchLimits limits(Settings settings, double sampleRate);
}
