package org.smradio.host.phy.bulk;

import java.util.Optional;
import org.smradio.api.bulk.BulkReceiver;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.SisoReceiver;
import org.smradio.api.view.Observation;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.phy.plugin.Stage;
import org.smradio.host.phy.plugin.StageException;

/** A bulk receiver as the chain calls it, batch by batch. While a result is missing, the output keeps its old values. */
final class ReplayedReceiver implements SisoReceiver {
    final Answers<LlrBatch> answers;
    private final BulkReceiver receiver;

    ReplayedReceiver(Stage<?> stage, BulkReceiver receiver, Link link) {
        this.receiver = receiver;
        answers = new Answers<>(stage, receiver, link::newLlrs, (llrs, slot) -> {
            receiver.read(slot, llrs);
            float[] values = llrs.values();
            // Squares may overflow, but only a NaN makes their sum NaN.
            if (Float.isNaN(VectorOperations.dot(values, 0, values, 0, values.length))) {
                throw new StageException(stage, "gave an LLR that is NaN");
            }
        });
    }

    @Override
    public void detect(Observation observation, LabelBatch decided) {
        next(observation, Optional.empty()).ifPresent(llrs -> llrs.decide(decided));
    }

    @Override
    public void weigh(Observation observation, LlrBatch llrs) {
        next(observation, Optional.empty()).ifPresent(answer -> copy(answer, llrs));
    }

    @Override
    public void weigh(Observation observation, LlrBatch priors, LlrBatch extrinsic) {
        next(observation, Optional.of(priors)).ifPresent(answer -> copy(answer, extrinsic));
    }

    private Optional<LlrBatch> next(Observation observation, Optional<LlrBatch> priors) {
        return answers.next(slot -> receiver.load(slot, observation, priors));
    }

    private static void copy(LlrBatch from, LlrBatch to) {
        System.arraycopy(from.values(), 0, to.values(), 0, to.values().length);
    }
}
