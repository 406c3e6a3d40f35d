package org.smradio.hw.common.transceiver;

import java.io.IOException;

/** Something that repeats in step with a timed transmit stream: an RF switch. */
public interface Follower {
    /** For a stream that nothing follows. */
    Follower NONE = () -> 1;

    /** In samples. After an underflow the stream resumes a whole number of periods late, and so stays in step. */
    int period();

    /** Called before the stream's first sample is sent, which is sample 0 of the clock. Must not wait. */
    default void start(SampleClock clock, long timeNow) {}

    /** Called for each write. Throws if it has failed. */
    default void check() throws IOException {}

    /** May be repeated, also without a start. */
    default void stop() throws IOException {}
}
