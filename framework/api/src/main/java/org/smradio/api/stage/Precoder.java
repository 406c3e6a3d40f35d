package org.smradio.api.stage;

import org.smradio.api.Support;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.view.Observation;

/**
 * A precoder, for one thread. Most are only an alphabet: {@code () -> alphabet}. One that ties uses together, such as
 * a space-time code, also maps for itself and hands receivers an observation of its own.
 */
@FunctionalInterface
public interface Precoder {
    /** Always the same object. */
    Alphabet alphabet();

    /** Symbols of the waveform that are coded together. They share a lane, and a draw of a block-fading channel. */
    default int span() {
        return 1;
    }

    /**
     * Blocks that a span counts as in the results, each with an equal share of the labels, in order: 2 for a pair of
     * space-time coded symbols, and 1 for uses that only mean something together.
     */
    default int blocks() {
        return 1;
    }

    /**
     * Keeps the mean energy of a use at 1.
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

    /** What receivers get. Called for each batch, and once beforehand with zeros; always returns the same object. */
    default Observation observe(Observation fromWaveform) {
        return fromWaveform;
    }
}
