package org.smradio.host.link;

import org.smradio.api.radio.Samples;
import org.smradio.host.modem.Frame;

/**
 * Sees a link's signal. It is called on the signal path, so it must be quick, copy what it wants to keep, and change
 * nothing. One that throws is removed.
 */
public interface FrameObserver {
    /** Every stretch of the received stream, on the synchroniser's thread. */
    default void samples(Samples samples) {}

    /** Every frame with a good header, decoded or not, on the synchroniser's thread. Control frames are left out. */
    default void found(Frame frame) {}

    /**
     * Every frame that the primary receiver has decoded, on the decoder's thread. Control frames are left out.
     *
     * @param payload holds the frame's {@link Frame#length} bytes
     * @param good whether the CRC is correct
     */
    default void frame(Frame frame, byte[] payload, boolean good) {}
}
