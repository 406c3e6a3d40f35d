package org.smradio.api.stage;

import java.util.List;
import org.smradio.api.view.Observation;

/**
 * What a channel is built for.
 *
 * @param probes the frequencies or taps at which the waveform needs CSI
 * @param seconds the time that one realisation must cover
 * @param view the kind of observation that the waveform gives
 */
public record ChannelContext(
        Antennas antennas,
        Numerology numerology,
        List<Probe> probes,
        double seconds,
        Class<? extends Observation> view) {}
