package org.smradio.api.stage;

import org.smradio.api.signal.LlrBatch;
import org.smradio.api.view.Observation;

/** A receiver with soft output. Under a code, any other receiver's hard decisions all get the same reliability. */
public interface SoftReceiver extends Receiver {
    /**
     * Computes the LLR of every bit of a batch. A NaN in one lane affects only that lane's values, which are still
     * finite.
     *
     * @param observation not changed
     * @param llrs output, {@code [use][stream][bit of the label, most significant first]}
     */
    void weigh(Observation observation, LlrBatch llrs);
}
