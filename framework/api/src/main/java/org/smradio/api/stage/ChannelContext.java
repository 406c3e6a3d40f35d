package org.smradio.api.stage;

import java.util.List;

/**
 * What a channel is built for.
 *
 * @param probes where the waveform needs the frequency response
 * @param seconds how long one draw must last
 */
public record ChannelContext(Antennas antennas, Numerology numerology, List<Probe> probes, double seconds) {}
