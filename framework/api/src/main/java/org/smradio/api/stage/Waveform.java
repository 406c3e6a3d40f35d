package org.smradio.api.stage;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.view.Observation;

/**
 * The modulator and demodulator of a waveform, for one thread. A lane holds {@link WaveformContext#symbols} symbols.
 * Lanes follow each other in time, so a waveform that needs the start of the next symbol finds it in the next lane and
 * keeps no state.
 */
public interface Waveform {
    Numerology numerology();

    /**
     * The number of lanes at the end of a batch that only serve as look-ahead. The caller presents them again in the
     * next batch.
     */
    default int lookAhead() {
        return 0;
    }

    /**
     * Turns vectors into samples of the same energy, not counting the guard interval.
     *
     * @param vectors {@code [use][tx]}; not changed
     * @param samples output, {@code [sample][tx]}
     */
    void modulate(ComplexBatch vectors, ComplexBatch samples);

    /** The channel estimate, which the caller fills before {@link #demodulate}. Every call returns the same object. */
    ChannelEstimate estimate();

    /**
     * Fills {@link #observation}.
     *
     * @param samples {@code [sample][rx]}, synchronised; not changed
     */
    void demodulate(ComplexBatch samples);

    /** The output of {@link #demodulate}. Every call returns the same object. */
    Observation observation();
}
