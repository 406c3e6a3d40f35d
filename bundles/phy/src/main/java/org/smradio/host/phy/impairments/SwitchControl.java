package org.smradio.host.phy.impairments;

/** Where an RF switch is told to be at each time. */
public interface SwitchControl {
    int amplifiers();

    /** Whether the amplifier's switch has a port for the antenna. */
    boolean reaches(int amplifier, int antenna);

    /** Writes 1 for each of {@code count} samples from a time on at which the amplifier is to feed the antenna, else 0. */
    void chosen(int amplifier, int antenna, long time, int count, float[] out);
}
