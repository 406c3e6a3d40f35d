package org.smradio.host.modem;

import java.util.Optional;

/** Gives a receiver's decisions on a frame, for one scheme and one thread. It allocates, so it is only for displays. */
public interface FrameInspector {
    int MOST_SYMBOLS = 1024;

    /**
     * Detects the start of a frame again.
     *
     * @param payload what was sent, if that is known
     * @return empty if the frame is not of its scheme
     */
    Optional<Symbols> inspect(Frame frame, Optional<byte[]> payload);
}
