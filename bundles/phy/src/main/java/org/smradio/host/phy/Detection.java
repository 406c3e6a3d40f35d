package org.smradio.host.phy;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.stage.SisoReceiver;
import org.smradio.api.stage.SoftReceiver;
import org.smradio.api.view.Observation;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.phy.bulk.BulkCalls;
import org.smradio.host.phy.plugin.Stage;
import org.smradio.host.phy.plugin.StageException;

/** Gets labels or LLRs from any receiver, and checks them. Each result is valid until the next call. */
final class Detection {
    /** The LLR of a hard decision. It is right for an error rate of 4.7 %, about where a code of rate 1/2 starts to help. */
    private static final float HARD_LLR = 3;

    /** The noise, relative to the signal, at which QPSK has that error rate. */
    private static final float HARD_NOISE = 0.36f;

    /** Sums of this many stay finite in any decoder. */
    private static final float LARGEST_LLR = 1e9f;

    private final Stage<ReceiverPlugin> stage;
    private final Receiver receiver;
    private final boolean soft;
    private final int labelBits;
    private final LabelBatch decided;
    private final LlrBatch llrs;

    /** The receiver itself, or what it has prepared for the present channel. */
    private Receiver active;

    /** Without {@code coded}, the LLRs repeat the receiver's own decisions. */
    Detection(Stage<ReceiverPlugin> stage, Link link, boolean coded, BulkCalls calls) {
        this.stage = stage;
        receiver = calls.create(stage, link);
        active = receiver;
        soft = coded && receiver instanceof SoftReceiver;
        labelBits = link.alphabet().bitsPerStream();
        decided = link.newLabels();
        llrs = link.newLlrs();
    }

    /** Takes a new channel. Preparing for it pays only if it serves several batches. */
    void prepare(Observation observation, int batches) {
        try {
            active = batches > 1 ? receiver.prepare(observation) : receiver;
        } catch (RuntimeException thrown) {
            throw StageException.thrownBy(stage, thrown);
        }
        if (active == null || (soft && !(active instanceof SoftReceiver))) {
            throw new StageException(stage, "prepared no receiver, or one without its soft output");
        }
    }

    LabelBatch decide(Observation observation) {
        try {
            active.detect(observation, decided);
        } catch (RuntimeException thrown) {
            throw StageException.thrownBy(stage, thrown);
        }
        int any = 0;
        for (int label : decided.labels()) {
            any |= label;
        }
        if (any >>> labelBits != 0) {
            int wrong = Arrays.stream(decided.labels())
                    .filter(label -> label >>> labelBits != 0)
                    .findFirst()
                    .orElseThrow();
            throw new StageException(
                    stage,
                    "gave the label %d, but the alphabet has only 0 to %d".formatted(wrong, (1 << labelBits) - 1));
        }
        return decided;
    }

    LlrBatch computeLlrs(Observation observation) {
        if (!soft) {
            repeatDecisions(decide(observation).labels(), llrs.values());
            return llrs;
        }
        try {
            ((SoftReceiver) active).weigh(observation, llrs);
        } catch (RuntimeException thrown) {
            throw StageException.thrownBy(stage, thrown);
        }
        return checkedLlrs();
    }

    LlrBatch computeExtrinsic(Observation observation, LlrBatch priors) {
        if (!(active instanceof SisoReceiver siso)) {
            throw new StageException(stage, "says that it takes priors, but created or prepared no SisoReceiver");
        }
        try {
            siso.weigh(observation, priors, llrs);
        } catch (RuntimeException thrown) {
            throw StageException.thrownBy(stage, thrown);
        }
        return checkedLlrs();
    }

    private LlrBatch checkedLlrs() {
        float[] values = llrs.values();
        if (!(VectorOperations.dot(values, 0, values, 0, values.length) < LARGEST_LLR * LARGEST_LLR)) {
            clamp(values);
        }
        return llrs;
    }

    /** Lowers the LLRs of hard decisions in lanes with interference, which is relative to the signal. */
    void discountDecisions(float[] interference) {
        float[] values = llrs.values();
        for (int at = 0; !soft && at < values.length; at++) {
            values[at] /= 1 + interference[at % LANES] / HARD_NOISE;
        }
    }

    Receiver receiver() {
        return receiver;
    }

    LabelBatch decided() {
        return decided;
    }

    LlrBatch llrs() {
        return llrs;
    }

    private void repeatDecisions(int[] labels, float[] values) {
        for (int from = 0, to = 0; from < labels.length; from += LANES) {
            for (int shift = labelBits - 1; shift >= 0; shift--, to += LANES) {
                for (int lane = 0; lane < LANES; lane++) {
                    values[to + lane] = HARD_LLR * (1 - 2 * (labels[from + lane] >>> shift & 1));
                }
            }
        }
    }

    private void clamp(float[] values) {
        for (int i = 0; i < values.length; i++) {
            if (Float.isNaN(values[i])) {
                throw new StageException(stage, "gave an LLR that is NaN");
            }
            values[i] = Math.max(-LARGEST_LLR, Math.min(LARGEST_LLR, values[i]));
        }
    }
}
