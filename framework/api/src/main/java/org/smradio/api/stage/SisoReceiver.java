package org.smradio.api.stage;

import org.smradio.api.signal.LlrBatch;
import org.smradio.api.view.Observation;

/**
 * A soft-in soft-out detector, as a turbo receiver needs. Its plugin says so with {@link ReceiverPlugin#takesPriors}.
 * The first pass of a frame calls {@link #weigh(Observation, LlrBatch)}, and each later pass gives the same
 * observations again with the decoder's latest LLRs. Like any receiver, it keeps nothing from one call to the next.
 */
public interface SisoReceiver extends SoftReceiver {
    /** The largest magnitude of an a-priori LLR. It stands for a bit that is known. */
    float MAX_PRIOR = 30;

    /**
     * Computes the extrinsic LLR of every bit of a batch: its a-posteriori LLR minus its own a-priori LLR. A NaN in one
     * lane affects only that lane's values, which are still finite.
     *
     * @param observation not changed
     * @param priors a-priori LLRs within ±{@link #MAX_PRIOR}, of bits that count as independent; laid out like the
     *     output; not changed
     * @param extrinsic output, {@code [use][stream][bit of the label, most significant first]}; never the same buffer
     *     as {@code priors}
     */
    void weigh(Observation observation, LlrBatch priors, LlrBatch extrinsic);
}
