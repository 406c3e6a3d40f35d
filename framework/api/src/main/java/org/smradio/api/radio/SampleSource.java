package org.smradio.api.radio;

import java.io.IOException;

/** The receiving half of a radio, for one thread. The stream starts with the first read. */
public interface SampleSource {
    /**
     * Fills the buffer from its start, and sets its length and its gap. It returns within about a quarter of a second,
     * with a length of 0 if no samples arrived, so that the caller can stop.
     *
     * @return false, with a length of 0, once the stream has ended
     * @throws java.io.EOFException if a recording ends before its stated length. What was read is
     *     still decoded, and the run then fails with the message
     * @throws IOException if the device is gone or failed; the message is for the user
     */
    boolean read(Samples into) throws IOException;

    /** Whether samples are lost unless they are read in time. A source that is not real-time waits for its reader. */
    boolean realTime();
}
