package org.smradio.api.stage;

import org.smradio.api.signal.ComplexBatch;

/**
 * A waveform with fewer amplifiers than antennas. Its transmitter gives one RF stream for each amplifier, and switches
 * take each stream from antenna to antenna in a fixed cycle. A radio sends the streams; its switch follows the cycle.
 */
public interface SwitchedWaveform extends Waveform {
    /** The cycle of one symbol, from its first sample. Every call returns the same schedule. */
    SwitchSchedule schedule();

    /**
     * The first half of {@link #modulate}: what the amplifiers send.
     *
     * @param vectors {@code [use][tx]}; not changed
     * @return {@code [sample][amplifier]}, valid until the next call
     */
    ComplexBatch toStreams(ComplexBatch vectors);

    @Override
    default void modulate(ComplexBatch vectors, ComplexBatch samples) {
        schedule().route(toStreams(vectors), samples);
    }
}
