package org.smradio.api.stage;

import org.smradio.api.Support;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.view.Observation;

/**
 * A precoder, for one thread. Most are only an alphabet: {@code () -> alphabet}. A precoder that codes across uses,
 * such as a space-time code, also overrides {@link #map} and {@link #observe}.
 */
@FunctionalInterface
public interface Precoder {
    /** The vectors that the labels select. Every call returns the same object. */
    Alphabet alphabet();

    /**
     * The number of the waveform's symbols that are coded together. They share a lane, and a draw of a block-fading
     * channel.
     */
    default int span() {
        return 1;
    }

    /**
     * The number of blocks that the results count for one span. Each has an equal share of the labels, in order. It is
     * 2 for a pair of space-time coded symbols, and 1 if the uses can only be decoded together.
     */
    default int blocks() {
        return 1;
    }

    /**
     * Maps labels to transmit vectors. The mean energy of a channel use must be 1.
     *
     * @param vectors output, {@code [use][tx]}
     */
    default void map(LabelBatch labels, ComplexBatch vectors) {
        alphabet().map(labels, vectors);
    }

    /** Checks the channel, which is chosen after the precoder, before anything runs. */
    default Support supports(Channel channel) {
        return Support.yes();
    }

    /**
     * Turns the waveform's observation into the one that receivers get. The host calls it for each batch, and once
     * beforehand with zeros. Every call returns the same object.
     */
    default Observation observe(Observation fromWaveform) {
        return fromWaveform;
    }
}
