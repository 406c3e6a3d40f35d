package org.smradio.api.radio;

import java.io.IOException;

/** The transmitting half of a radio, for one thread. Nothing radiates before the first write. */
public interface SampleSink {
    /**
     * Appends all the samples to the stream, and waits for room. A recording marks their gap, if they have one.
     *
     * @param samples not changed, and not kept
     * @throws IOException if the device is gone, failed or was closed; the message is for the user
     */
    void write(Samples samples) throws IOException;

    /** Ends the stream, waits until all of it has gone out, and turns the transmitter off. */
    void finish() throws IOException;

    /** Notes an event, such as a change of settings, at the next sample. Only a recording keeps it. */
    default void mark(String label, String comment) throws IOException {}
}
