package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.SoftReceiver;
import org.smradio.api.view.Observation;

/** Lets a receiver that only decides work under a code, as equally sure of every bit. */
public final class HardBits implements SoftReceiver {
    /** Right for an error rate of 4.7 %, which is about where a code of rate 1/2 starts to help. */
    private static final float CONFIDENCE = 3;

    private final Receiver receiver;
    private final LabelBatch decided;
    private final int bits;

    private HardBits(Receiver receiver, Link link) {
        this.receiver = receiver;
        decided = link.newLabels();
        bits = link.alphabet().bitsPerStream();
    }

    /** The receiver itself if it has soft output. */
    public static SoftReceiver soften(Receiver receiver, Link link) {
        return receiver instanceof SoftReceiver soft ? soft : new HardBits(receiver, link);
    }

    @Override
    public void detect(Observation observation, LabelBatch labels) {
        receiver.detect(observation, labels);
    }

    @Override
    public void weigh(Observation observation, LlrBatch llrs) {
        receiver.detect(observation, decided);
        int[] labels = decided.labels();
        float[] values = llrs.values();
        for (int from = 0, to = 0; from < labels.length; from += LANES) {
            for (int shift = bits - 1; shift >= 0; shift--, to += LANES) {
                for (int lane = 0; lane < LANES; lane++) {
                    values[to + lane] = CONFIDENCE * (1 - 2 * (labels[from + lane] >>> shift & 1));
                }
            }
        }
    }
}
