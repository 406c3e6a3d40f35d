package org.smradio.api.stage;

import java.util.List;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.view.Observation;

/**
 * What a receiver is built for. If the alphabet covers {@linkplain Alphabet#group a group} of G channel uses, each group
 * counts as one use here, and the antennas and the rank are G times those of the radio link.
 *
 * @param uses the number of channel uses in each lane
 * @param rank the highest rank that the channel matrix of one use can have
 * @param delays the delays of the channel's paths, rounded up to samples, ascending and distinct; empty if they are unknown
 * @param observation an example of what {@link Receiver#detect} will get; only its class and sizes are meaningful
 */
public record Link(
        Antennas antennas, Alphabet alphabet, int uses, int rank, List<Integer> delays, Observation observation) {
    public Link {
        delays = List.copyOf(delays);
    }

    /** The length of the channel's impulse response in samples; {@link Integer#MAX_VALUE} if that is unknown. */
    public int taps() {
        return delays.isEmpty() ? Integer.MAX_VALUE : delays.get(delays.size() - 1) + 1;
    }

    /** A buffer for the decisions on one batch. */
    public LabelBatch newLabels() {
        return new LabelBatch(uses, alphabet.streams());
    }

    /** A buffer for the LLRs of one batch. */
    public LlrBatch newLlrs() {
        return new LlrBatch(uses * alphabet.bitsPerUse());
    }
}
