package org.smradio.host.modem;

/** Estimates the channel, detects and decodes, for one scheme and one thread. It keeps nothing between frames. */
public interface FrameDecoder {
    /** The most bytes of payload in a frame. */
    int capacity();

    /**
     * Decodes a frame of its scheme.
     *
     * @param frame not changed
     * @param payload output: the frame's {@link Frame#length} bytes, as well as they could be decoded
     * @return whether the CRC holds
     */
    boolean decode(Frame frame, byte[] payload);
}
