package org.smradio.api.stage;

import org.smradio.api.Plugin;
import org.smradio.api.Settings;

/** Estimates the channel, and the noise at each receive antenna, from pilots. */
public interface EstimatorPlugin extends Plugin<EstimatorContext, Estimator> {
    /**
     * The number of pilots that a simulation sends from each transmit antenna, which becomes {@link Training#looks}. A
     * pilot has the energy of one symbol of the waveform. A live link always sends one.
     */
    default int pilots(Settings settings) {
        return 1;
    }
}
