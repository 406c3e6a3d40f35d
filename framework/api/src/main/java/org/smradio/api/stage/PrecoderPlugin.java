package org.smradio.api.stage;

import org.smradio.api.Plugin;
import org.smradio.api.Settings;

/** Maps spatial bits and points to one vector for each channel use. */
public interface PrecoderPlugin extends Plugin<PrecoderContext, Precoder> {
    /** Whether it sends no points of the modulation, so that users need not name one. */
    default boolean ignoresModulation(Settings settings) {
        return false;
    }
}
