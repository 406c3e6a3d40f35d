package org.smradio.api.stage;

/**
 * What a code is built for.
 *
 * @param bitsPerLane coded bits that one symbol of the waveform, or one span of the precoder, carries. A codeword may
 *     have any length, but needs no padding if that is a multiple of this number
 */
public record CodeContext(int bitsPerLane) {}
