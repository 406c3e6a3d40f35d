package org.smradio.api.stage;

import org.smradio.api.signal.Constellation;
import org.smradio.api.view.Observation;

/**
 * What a precoder is built for.
 *
 * @param view the kind of observation that the waveform gives
 */
public record PrecoderContext(
        Antennas antennas, Constellation constellation, Numerology numerology, Class<? extends Observation> view) {}
