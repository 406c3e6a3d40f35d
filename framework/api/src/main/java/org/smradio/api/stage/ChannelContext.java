package org.smradio.api.stage;

import java.util.List;
import org.smradio.api.view.Observation;

/**
 * What a channel is built for.
 *
 * @param probes where the waveform needs to know the channel
 * @param seconds how long one draw must last
 * @param view the kind of observation that the waveform gives
 */
public record ChannelContext(
        Antennas antennas,
        Numerology numerology,
        List<Probe> probes,
        double seconds,
        Class<? extends Observation> view) {}
