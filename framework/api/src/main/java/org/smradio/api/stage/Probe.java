package org.smradio.api.stage;

/**
 * A place at which a receiver needs the channel's frequency response.
 *
 * @param hz from the carrier
 * @param seconds from the first sample of the lane
 */
public record Probe(double hz, double seconds) {}
