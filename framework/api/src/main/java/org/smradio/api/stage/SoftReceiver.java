package org.smradio.api.stage;

import org.smradio.api.signal.LlrBatch;
import org.smradio.api.view.Observation;

/** A receiver that can also say how sure it is. Under a code, any other one counts as equally sure of every bit. */
public interface SoftReceiver extends Receiver {
    /**
     * Weighs every bit of a batch. A NaN in one lane spoils only that lane's values, which are still finite.
     *
     * @param observation not changed
     * @param llrs output, {@code [use][stream][bit of the label, most significant first]}
     */
    void weigh(Observation observation, LlrBatch llrs);
}
