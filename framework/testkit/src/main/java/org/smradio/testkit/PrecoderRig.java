package org.smradio.testkit;

import java.util.Arrays;
import java.util.List;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Precoder;
import org.smradio.api.view.Observation;
import org.smradio.host.experiment.TransmitPlan;
import org.smradio.host.experiment.Transmitter;

/** Labels in, vectors out. */
final class PrecoderRig implements Rig {
    private final Transmitter transmitter;
    private final Precoder precoder;
    private final LabelBatch labels;
    private final ComplexBatch vectors;

    PrecoderRig(TransmitPlan plan) {
        transmitter = plan.build();
        precoder = transmitter.precoder();
        int tx = plan.antennas().tx();
        Breach.unless(
                precoder.alphabet().antennas() == tx || mapsForItself(precoder),
                "has an alphabet for " + precoder.alphabet().antennas() + " antennas, but tx is " + tx,
                "Size the spatial vectors by context.antennas().tx(), or refuse this link in supports().");
        labels = new LabelBatch(transmitter.uses(), precoder.alphabet().streams());
        vectors = new ComplexBatch(transmitter.uses(), tx);
    }

    private static boolean mapsForItself(Precoder precoder) {
        return Arrays.stream(precoder.getClass().getMethods())
                .anyMatch(method -> method.getName().equals("map") && method.getDeclaringClass() != Precoder.class);
    }

    @Override
    public Object stage() {
        return precoder;
    }

    @Override
    public List<Values> run(long first) {
        Inputs.from(first).labels(labels, precoder.alphabet().bitsPerStream());
        Values before = Values.of("the labels", labels);
        precoder.map(labels, Values.spoil(vectors));
        before.requireUnchanged(Values.of("", labels));
        return List.of(Values.of("the vectors", vectors).requireFinite());
    }

    @Override
    public void checkOwnPromises() {
        Observation fromWaveform = transmitter.waveform().observation();
        Identity.requireSame(precoder::alphabet, "alphabet()");
        Identity.requireSame(() -> precoder.observe(fromWaveform), "observe()");
        Energy.requireOne(
                first -> run(first).get(0).energy() / transmitter.uses(),
                0,
                "the mean energy of a use, over all antennas,",
                "Scale what map() writes.");
    }
}
