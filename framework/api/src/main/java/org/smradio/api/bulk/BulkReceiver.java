package org.smradio.api.bulk;

import java.util.Optional;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.stage.SisoReceiver;
import org.smradio.api.view.Observation;

/**
 * A detector that takes many observations in one call. The host uses only {@link #load}, {@link #compute} and {@link #read},
 * and takes the signs of the LLRs for hard decisions. It gives priors only if the plugin {@link ReceiverPlugin#takesPriors}.
 */
public interface BulkReceiver extends SisoReceiver, BulkStage {
    /** Copies one batch into a slot. The host reuses both arguments afterwards. */
    void load(int slot, Observation observation, Optional<LlrBatch> priors);

    /** Writes the extrinsic LLRs of a slot, {@code [use][stream][bit of the label, most significant first]}. */
    void read(int slot, LlrBatch llrs);

    @Override
    default void weigh(Observation observation, LlrBatch llrs) {
        load(0, observation, Optional.empty());
        compute(1);
        read(0, llrs);
    }

    @Override
    default void weigh(Observation observation, LlrBatch priors, LlrBatch extrinsic) {
        load(0, observation, Optional.of(priors));
        compute(1);
        read(0, extrinsic);
    }
}
