package org.smradio.api.stage;

import org.smradio.api.signal.LabelBatch;
import org.smradio.api.view.Observation;

/** A detector, for one thread. It keeps nothing from one batch to the next, so it can be swapped between any two. */
@FunctionalInterface
public interface Receiver {
    /**
     * Decides every label of a batch. The lanes are independent: a NaN in one affects only that lane's decisions, which
     * must still be labels of the alphabet.
     *
     * @param observation one of the plugin's {@link ReceiverPlugin#views}; not changed
     * @param decided output
     */
    void detect(Observation observation, LabelBatch decided);

    /**
     * Precomputes what depends only on the channel, such as the factorisation of an equaliser. The host calls this when
     * several batches share a channel estimate, as those of a live frame do.
     *
     * @param observation the first of those batches; not changed
     * @return a receiver with the same results for any observation that has this channel and noise variance. It is
     *     valid until the next call of a method of this receiver, and has soft output and takes priors if this one does
     */
    default Receiver prepare(Observation observation) {
        return this;
    }
}
