package org.smradio.host.phy.impairments.batch;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.smradio.api.Settings;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Waveform;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.config.FrontEnd;
import org.smradio.host.phy.config.FrontEndKeys;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.impairments.Oscillator;
import org.smradio.host.phy.impairments.QuadratureSampler;

/** The RF impairments of one thread's simulated link, in the order in which the signal meets them. */
public final class BatchFrontEnd {
    private final FrontEnd frontEnd;
    private final Modulator modulator;
    private final Optional<TxImpairments> transmit;
    private final Optional<Oscillator> oscillator;
    private final Optional<QuadratureSampler> sampler;

    /** Each receive antenna's gain up to the sampler, and its inverse: a receiver that knows it divides it out. */
    private final Complex[] toSampler;

    private final Complex[] fromSampler;

    /** One lane for the oscillator, made once its length with the multipath tail is known. */
    private Samples lane;

    public BatchFrontEnd(LinkConfig config, Modulator modulator) {
        this.modulator = modulator;
        frontEnd = config.air().orElseThrow().frontEnd();
        boolean distorts = frontEnd.hasAny(
                FrontEndKeys.PA_BACKOFF_DB, FrontEndKeys.SWITCH_OFFSET_SAMPLES, FrontEndKeys.SWITCH_SETTLING_NS);
        transmit = distorts ? Optional.of(new TxImpairments(config, modulator)) : Optional.empty();
        double rate = modulator.waveform().numerology().sampleRate();
        oscillator = frontEnd.hasAny(FrontEndKeys.CFO_HZ, FrontEndKeys.LINEWIDTH_HZ)
                ? Optional.of(new Oscillator(frontEnd.impairments(), rate, config.seed()))
                : Optional.empty();
        sampler = Optional.of(new QuadratureSampler(frontEnd.impairments())).filter(own -> !own.isIdeal());
        toSampler = gainsToSampler(
                modulator.waveform().numerology(), modulator.antennas().rx());
        fromSampler = Arrays.stream(toSampler)
                .map(sampler.map(QuadratureSampler::gain).orElse(Complex.ONE)::times)
                .map(gain -> gain.conjugate().times(1 / gain.power()))
                .toArray(Complex[]::new);
    }

    /** They also undo the {@link Coupling}'s scaling to equal noise. */
    private Complex[] gainsToSampler(Numerology numerology, int rx) {
        Settings keys = frontEnd.impairments();
        double levelDb = keys.get(FrontEndKeys.LEVEL_DB) - frontEnd.frame().get(FrameKeys.BACKOFF_DB);
        double toUnitPower = Math.sqrt((double) numerology.body() / numerology.uses());
        double[] gainsDb = FrontEndKeys.each(keys, FrontEndKeys.RX_GAINS_DB, rx);
        double[] noiseDb = FrontEndKeys.each(keys, FrontEndKeys.RX_NOISE_DB, rx);
        double[] phasesDeg = FrontEndKeys.each(keys, FrontEndKeys.RX_PHASES_DEG, rx);
        return IntStream.range(0, rx)
                .mapToObj(i -> Complex.polar(
                        toUnitPower * Coupling.amplitude(levelDb + gainsDb[i] + noiseDb[i]),
                        Math.toRadians(phasesDeg[i])))
                .toArray(Complex[]::new);
    }

    /** What the antennas radiate on each cell, {@code [cell][tx]}. */
    public ComplexBatch cells(CellWaveform waveform, ComplexBatch vectors) {
        return transmit.isPresent() ? transmit.get().send(vectors) : waveform.toCells(vectors);
    }

    /** The same as samples, for a waveform that has no cells. */
    public void modulate(Waveform waveform, ComplexBatch vectors, ComplexBatch samples) {
        if (transmit.isPresent()) {
            samples.copyFrom(transmit.get().send(vectors));
        } else {
            waveform.modulate(vectors, samples);
        }
    }

    /** The linear part, for channel matrices of this shape; empty if it would not change them. */
    public Optional<Coupling> coupling(ComplexBatch shape) {
        return Coupling.of(frontEnd, modulator.waveform(), transmit, shape);
    }

    /** Whether an impairment acts on the received samples. */
    public boolean needsSamples() {
        return sampler.isPresent() || oscillator.isPresent();
    }

    /** Applies the carrier offset and the phase noise to {@code [sample][rx]}, whose lanes hold these blocks of the run. */
    public void rotate(ComplexBatch samples, long firstBlock, int blockStep) {
        if (oscillator.isEmpty()) {
            return;
        }
        if (lane == null) {
            lane = new Samples(samples.rows(), samples.count());
        }
        Numerology numerology = modulator.waveform().numerology();
        for (int index = 0; index < LANES; index++) {
            long time = (firstBlock + (long) index * blockStep) * samples.count();
            oscillator.get().synchronise(time, numerology.prefix(), modulator.samples() - numerology.padding());
            Lanes.read(samples, index, lane);
            oscillator.get().apply(lane, time);
            Lanes.write(lane, samples, index);
        }
    }

    /** Applies the impairments that follow the noise. */
    public void receive(ComplexBatch samples) {
        if (sampler.isPresent()) {
            Lanes.scaleRows(samples, toSampler);
            sampler.get().apply(samples.re(), samples.im(), samples.re().length);
            Lanes.scaleRows(samples, fromSampler);
        }
    }
}
