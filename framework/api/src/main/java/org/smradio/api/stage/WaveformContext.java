package org.smradio.api.stage;

import org.smradio.api.signal.Constellation;

/**
 * What a waveform is built for.
 *
 * @param symbols consecutive symbols of the waveform in each lane: 1, or the precoder's {@link Precoder#span}
 */
public record WaveformContext(Antennas antennas, Constellation constellation, int symbols) {}
