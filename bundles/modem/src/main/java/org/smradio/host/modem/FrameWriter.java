package org.smradio.host.modem;

import org.smradio.api.radio.Samples;

/** Turns bytes into the samples of a frame, for one scheme and one thread. */
public interface FrameWriter {
    /** The most bytes in a control frame. */
    int MAX_CONTROL_BYTES = 255;

    /** The most bytes of payload in a frame. */
    int capacity();

    /**
     * Writes one whole frame at the radio's rate, backed off from full scale. Frames may follow each other with no gap.
     *
     * @param sequence unsigned
     * @param length up to {@link #capacity}, or for a control frame {@link #MAX_CONTROL_BYTES}
     * @param out output, with {@link Modem#txChannels} and room for {@link Modem#longestFrame}
     */
    void write(Content content, int sequence, byte[] payload, int length, Samples out);
}
