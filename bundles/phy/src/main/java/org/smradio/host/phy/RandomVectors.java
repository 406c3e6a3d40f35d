package org.smradio.host.phy;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderPlugin;
import org.smradio.dsp.random.LaneRandom;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.config.Scheme;
import org.smradio.host.phy.plugin.Stage;

/** Random uncoded bits through the precoder, for measuring a transmitter alone. */
public final class RandomVectors {
    private final Stage<PrecoderPlugin> stage;
    private final Precoder precoder;
    private final LaneRandom random;
    private final LabelBatch labels;
    private final ComplexBatch vectors;

    public RandomVectors(long seed, Scheme scheme, Modulator modulator) {
        stage = scheme.precoder();
        precoder = modulator.precoder();
        random = new LaneRandom(seed, "bits");
        labels = modulator.newLabels();
        vectors = new ComplexBatch(modulator.uses(), modulator.antennas().tx());
    }

    /** The vectors of a batch, {@code [use][tx]}, after {@code firstLane} earlier lanes of the run. */
    public ComplexBatch vectors(long firstLane) {
        random.start(firstLane, 1);
        random.labels(labels, precoder.alphabet().bitsPerStream());
        precoder.map(labels, vectors);
        Checks.requireFinite(stage, "a vector", vectors);
        return vectors;
    }
}
