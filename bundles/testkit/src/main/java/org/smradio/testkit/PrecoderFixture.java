package org.smradio.testkit;

import java.util.List;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Precoder;
import org.smradio.api.view.Observation;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.config.Scheme;

/** Runs a precoder: labels in, vectors out. */
final class PrecoderFixture implements Fixture {
    private final Modulator transmitter;
    private final Precoder precoder;
    private final LabelBatch labels;
    private final ComplexBatch vectors;

    PrecoderFixture(Scheme plan) {
        transmitter = plan.build();
        precoder = transmitter.precoder();
        int tx = plan.antennas().tx();
        labels = new LabelBatch(transmitter.uses(), precoder.alphabet().streams());
        vectors = new ComplexBatch(transmitter.uses(), tx);
    }

    @Override
    public Object stage() {
        return precoder;
    }

    @Override
    public List<Values> run(long first) {
        Inputs.from(first).labels(labels, precoder.alphabet().bitsPerStream());
        Values before = Values.of("the labels", labels);
        precoder.map(labels, Values.fillWithNan(vectors));
        before.requireUnchanged(Values.of("", labels));
        return List.of(Values.of("the vectors", vectors).requireFinite());
    }

    @Override
    public void checkContract() {
        Observation fromWaveform = transmitter.waveform().observation();
        Violation.unlessSame(precoder::alphabet, "alphabet()");
        Violation.unlessSame(() -> precoder.observe(fromWaveform), "observe()");
        EnergyCheck.requireOne(
                first -> run(first).get(0).energy() / transmitter.uses(),
                0,
                "the mean energy of a use, over all antennas,",
                "Scale what map() writes.");
    }
}
