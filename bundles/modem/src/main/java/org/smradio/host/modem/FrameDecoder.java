package org.smradio.host.modem;

/** Estimates the channel, detects and decodes, for one scheme and one thread. It keeps nothing between frames. */
public interface FrameDecoder {
    /** The most bytes of payload in a frame. */
    int capacity();

    /** Whether the link has a code, and the receiver gives it hard decisions in place of LLRs. */
    default boolean lacksLlrs() {
        return false;
    }

    /**
     * Decodes a frame of its scheme.
     *
     * @param frame not changed
     * @param payload output: the frame's {@link Frame#length} bytes, as well as they could be decoded
     * @return whether the CRC holds
     */
    boolean decode(Frame frame, byte[] payload);
}
