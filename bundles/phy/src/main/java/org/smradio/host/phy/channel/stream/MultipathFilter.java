package org.smradio.host.phy.channel.stream;

import org.smradio.api.radio.Samples;

/** Adds all paths of a stretch of the transmit antennas' signals to a timeline. It remembers no sample. */
interface MultipathFilter {
    /** The most samples in a stretch. */
    int longest();

    /** Called when the gains have a new draw, and before the first stretch. */
    void refresh();

    /** For {@code count} samples from the index {@code from}, of which the first is sent at {@code time}. */
    void add(Samples sent, int from, int count, long time, Timeline received);
}
