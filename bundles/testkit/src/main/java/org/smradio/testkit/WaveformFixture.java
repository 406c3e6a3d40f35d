package org.smradio.testkit;

import static org.smradio.api.signal.Batches.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.Waveform;
import org.smradio.dsp.random.LaneRandom;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.config.Scheme;

/** Runs a waveform: vectors in and samples out; and, separately, samples in and an observation out. */
final class WaveformFixture implements Fixture {
    private final Waveform waveform;
    private final Precoder precoder;
    private final LabelBatch labels;
    private final ComplexBatch vectors;
    private final ComplexBatch sent;
    private final ComplexBatch received;

    WaveformFixture(Scheme plan) {
        Modulator transmitter = plan.build();
        waveform = transmitter.waveform();
        precoder = transmitter.precoder();
        labels = new LabelBatch(transmitter.uses(), precoder.alphabet().streams());
        vectors = new ComplexBatch(transmitter.uses(), plan.antennas().tx());
        sent = new ComplexBatch(transmitter.samples(), plan.antennas().tx());
        received = new ComplexBatch(transmitter.samples(), plan.antennas().rx());
    }

    @Override
    public Object stage() {
        return waveform;
    }

    @Override
    public int lookAhead() {
        return waveform.lookAhead();
    }

    @Override
    public List<Values> run(long first) {
        modulate(first);
        demodulate(first);
        List<Values> outputs =
                new ArrayList<>(List.of(Values.of("the samples", sent).requireFinite()));
        for (ComplexBatch buffer : Inputs.buffers(waveform.observation())) {
            outputs.add(Values.of("the received values", buffer).requireFinite());
        }
        return outputs;
    }

    private void modulate(long first) {
        Inputs.from(first).labels(labels, precoder.alphabet().bitsPerStream());
        precoder.map(labels, vectors);
        Values before = Values.of("the vectors", vectors);
        waveform.modulate(vectors, Values.fillWithNan(sent));
        before.requireUnchanged(Values.of("", vectors));
    }

    private void demodulate(long first) {
        LaneRandom random = Inputs.from(first);
        Inputs.gaussian(random, received, 1);
        Inputs.gaussian(random, waveform.estimate().gains(), 1);
        Arrays.fill(waveform.estimate().noiseVariance(), 1);
        Values before = Values.of("the received samples", received);
        waveform.demodulate(received);
        before.requireUnchanged(Values.of("", received));
    }

    @Override
    public void checkContract() {
        Violation.unlessSame(waveform::estimate, "estimate()");
        Violation.unlessSame(waveform::observation, "observation()");
        EnergyCheck.requireOne(
                this::gain,
                0,
                "the energy of the samples without their prefix, over that of the vectors,",
                "Use unitary transforms, scaled by 1/√n.");
    }

    private double gain(long first) {
        modulate(first);
        Numerology numerology = waveform.numerology();
        double energy = 0;
        for (int sample = 0; sample < sent.count(); sample++) {
            if (sample % numerology.samples() >= numerology.prefix()) {
                for (int at = sent.offset(sample); at < sent.offset(sample + 1); at++) {
                    energy += sent.re()[at] * sent.re()[at] + sent.im()[at] * sent.im()[at];
                }
            }
        }
        return energy / LANES / Values.of("", vectors).energy();
    }
}
