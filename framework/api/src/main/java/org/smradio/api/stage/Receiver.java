package org.smradio.api.stage;

import org.smradio.api.signal.LabelBatch;
import org.smradio.api.view.Observation;

/** A detector, for one thread. It keeps nothing from one batch to the next, so it can be swapped between any two. */
@FunctionalInterface
public interface Receiver {
    /**
     * Decides every label of a batch. Lanes do not mix: a NaN in one spoils only its own decisions, which are still
     * labels of the alphabet.
     *
     * @param observation one of the plugin's {@link ReceiverPlugin#views}; not changed
     * @param decided output
     */
    void detect(Observation observation, LabelBatch decided);
}
