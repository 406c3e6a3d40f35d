package org.smradio.api.radio;

import java.io.IOException;

/** The transmitting half of a radio, for one thread. It must not transmit before the first write. */
public interface SampleSink {
    /**
     * Appends all the samples to the stream, and blocks while the buffers are full. A recording also stores any gap
     * before the samples.
     *
     * @param samples not changed, and not kept
     * @throws IOException if the device is gone, failed or was closed; the message is for the user
     */
    void write(Samples samples) throws IOException;

    /** Ends the stream, waits until all of it has been sent, and turns the transmitter off. */
    void finish() throws IOException;

    /** Notes an event, such as a change of settings, at the next sample. Only a recording stores it. */
    default void mark(String label, String comment) throws IOException {}
}
