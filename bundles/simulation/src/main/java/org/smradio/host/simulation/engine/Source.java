package org.smradio.host.simulation.engine;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Precoder;
import org.smradio.dsp.random.LaneRandom;
import org.smradio.host.experiment.Transmitter;

/** Random bits, and the vectors that the precoder makes of them. */
final class Source {
    private final Precoder precoder;
    private final LaneRandom random;
    private final LabelBatch labels;
    private final ComplexBatch vectors;

    Source(long seed, Transmitter transmitter, Antennas antennas) {
        precoder = transmitter.precoder();
        random = new LaneRandom(seed, "bits");
        labels = new LabelBatch(transmitter.uses(), precoder.alphabet().streams());
        vectors = new ComplexBatch(transmitter.uses(), antennas.tx());
    }

    /** The vectors of a batch, after {@code firstLane} earlier lanes of the run. */
    ComplexBatch vectors(long firstLane) {
        random.start(firstLane, 1);
        random.labels(labels, precoder.alphabet().bitsPerStream());
        precoder.map(labels, vectors);
        return vectors;
    }

    /** The last that were made. */
    ComplexBatch vectors() {
        return vectors;
    }

    /** Of the last vectors. */
    LabelBatch labels() {
        return labels;
    }
}
