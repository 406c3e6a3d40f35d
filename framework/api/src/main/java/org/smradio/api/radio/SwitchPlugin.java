package org.smradio.api.radio;

import java.util.Optional;
import org.smradio.api.Plugin;
import org.smradio.api.Settings;

/** Switches an amplifier between antennas. The host applies the user's {@code offset_samples} to the stream itself. */
public interface SwitchPlugin extends Plugin<SwitchContext, RfSwitch> {
    /** The name of the radio that drives it; empty if it needs none in particular. */
    Optional<String> radio();

    /** What it can do at a radio's sample rate, in Hz. */
    SwitchLimits limits(Settings settings, double sampleRate);
}
