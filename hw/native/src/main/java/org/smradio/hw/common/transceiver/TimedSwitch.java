package org.smradio.hw.common.transceiver;

import java.io.IOException;

/** An RF switch that repeats its schedule in step with a timed transmit stream. */
public interface TimedSwitch {
    /** For a stream without a switch. */
    TimedSwitch NONE = () -> 1;

    /** The schedule's period in samples. After an underflow the stream resumes a whole number of periods late. */
    int period();

    /** Called before the stream's first sample is sent, which is sample 0 of the clock. Must not wait. */
    default void start(SampleClock clock, long timeNow) {}

    /** Called for each write. Throws if it has failed. */
    default void check() throws IOException {}

    /** May be called repeatedly, also without a start. */
    default void stop() throws IOException {}
}
