package org.smradio.host.modem.decode;

import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.stage.SoftReceiver;
import org.smradio.api.view.Observation;
import org.smradio.dsp.HardBits;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.phy.plugin.Stage;

/** Gets soft bits from any receiver, and lets no nonsense through. */
final class CheckedReceiver {
    /** Sums of this many stay finite in any decoder. */
    private static final float LARGEST_LLR = 1e9f;

    private final String name;
    private final int labelBits;
    private final Receiver receiver;
    private final SoftReceiver soft;
    private final LlrBatch llrs;

    /** Without {@code coded}, it passes on the receiver's own decisions. */
    CheckedReceiver(Stage<ReceiverPlugin> stage, Link link, boolean coded) {
        name = stage.installed().name();
        labelBits = link.alphabet().bitsPerStream();
        receiver = stage.plugin().create(link, stage.settings());
        soft = HardBits.soften(coded && receiver instanceof SoftReceiver ? receiver : this::detect, link);
        llrs = link.newLlrs();
    }

    /** {@code [bit][lane]}, valid until the next call. */
    float[] weigh(Observation observation) {
        soft.weigh(observation, llrs);
        float[] values = llrs.values();
        if (!(VectorOperations.dot(values, 0, values, 0, values.length) < LARGEST_LLR * LARGEST_LLR)) {
            clamp(values);
        }
        return values;
    }

    private void clamp(float[] values) {
        for (int i = 0; i < values.length; i++) {
            if (Float.isNaN(values[i])) {
                throw new IllegalStateException("The receiver " + name + " gave an LLR that is NaN.");
            }
            values[i] = Math.max(-LARGEST_LLR, Math.min(LARGEST_LLR, values[i]));
        }
    }

    void detect(Observation observation, LabelBatch decided) {
        receiver.detect(observation, decided);
        for (int label : decided.labels()) {
            if (label >>> labelBits != 0) {
                throw new IllegalStateException("The receiver %s gave the label %d, but the alphabet has only 0 to %d."
                        .formatted(name, label, (1 << labelBits) - 1));
            }
        }
    }
}
