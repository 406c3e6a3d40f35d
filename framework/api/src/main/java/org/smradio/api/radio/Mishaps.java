package org.smradio.api.radio;

/**
 * Counts of the streaming errors since a radio was opened. None of them ends its streams.
 *
 * @param overflows times that received samples were lost
 * @param underflows times that the transmitter ran out of samples
 * @param late timed commands or packets that missed their time
 * @param timeouts times that the device did not answer in time
 * @param clipped transmitted values beyond full scale
 */
public record Mishaps(long overflows, long underflows, long late, long timeouts, long clipped) {
    public static final Mishaps NONE = new Mishaps(0, 0, 0, 0, 0);
}
