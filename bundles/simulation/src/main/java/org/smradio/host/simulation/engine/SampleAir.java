package org.smradio.host.simulation.engine;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.smradio.api.BadInputException;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Ray;
import org.smradio.api.stage.Waveform;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;
import org.smradio.dsp.SampledChannel;
import org.smradio.host.experiment.Chain;
import org.smradio.host.simulation.faults.Oscillator;

/**
 * The general way: it makes the samples, and delays, shifts and weights them ray by ray. A block's echoes go through
 * its own channel, and land in the next lanes.
 */
final class SampleAir implements Air {

    private final Waveform waveform;
    private final Radios radios;
    private final Optional<Oscillator> oscillator;
    private final Fading fading;
    private final Reception reception;
    private final StageClock clock;

    /** Of each ray, in samples. */
    private final double[] delays;

    /** {@code [ray][sample sent]}: the Doppler phase when that sample arrives. */
    private final ComplexTable phases;

    private final ComplexBatch sent;
    private final ComplexBatch turned;
    private final ComplexBatch withEchoes;
    private final ComplexBatch received;
    private final int lookBehind;

    SampleAir(Chain chain, Radios radios, Fading fading, Reception reception, StageClock clock) {
        this.waveform = chain.transmitter().waveform();
        this.radios = radios;
        this.fading = fading;
        this.reception = reception;
        this.clock = clock;
        double rate = waveform.numerology().sampleRate();
        List<Ray> rays = fading.rays();
        delays = rays.stream()
                .mapToDouble(ray -> SampledChannel.inSamples(ray, rate))
                .toArray();
        int length = chain.transmitter().samples();
        int sounding = length - waveform.numerology().padding();
        phases = new ComplexTable(
                rays.size(),
                sounding,
                (ray, n) -> Complex.polar(
                        1, 2 * Math.PI * rays.get(ray).dopplerHz() * (n + Math.ceil(delays[ray])) / rate));
        int longest = (int) Math.ceil(Arrays.stream(delays).max().orElse(0));
        lookBehind = (sounding + longest - 1) / length;
        if (lookBehind + waveform.lookAhead() > LANES / 2) {
            throw new BadInputException(
                    "The channel's echoes last %d samples, which is %d blocks.".formatted(longest, lookBehind),
                    "Use longer blocks or a shorter channel.");
        }
        Antennas antennas = chain.link().antennas();
        sent = new ComplexBatch(length, antennas.tx());
        turned = new ComplexBatch(1, antennas.tx());
        withEchoes = new ComplexBatch(Math.max(length, sounding + longest), antennas.rx());
        received = new ComplexBatch(length, antennas.rx());
        oscillator = Oscillator.of(radios.frontEnd(), chain.transmitter(), withEchoes.count());
    }

    @Override
    public void carry(ComplexBatch vectors, Position position, float noiseVariance) {
        fading.draw(position);
        withEchoes.clear();
        clock.charge(StageClock.Step.CHANNEL);
        if (waveform instanceof CellWaveform tones) {
            ComplexBatch cells = radios.cells(tones, vectors);
            for (int ray = 0; ray < delays.length; ray++) {
                if (ray == 0 || earliness(ray) != earliness(ray - 1)) {
                    tones.synthesize(cells, earliness(ray), sent);
                    clock.charge(StageClock.Step.WAVEFORM);
                }
                addRay(ray);
            }
        } else {
            radios.modulate(waveform, vectors, sent);
            clock.charge(StageClock.Step.WAVEFORM);
            for (int ray = 0; ray < delays.length; ray++) {
                addRay(ray);
            }
        }
        reception.turn(oscillator, withEchoes, position);
        foldEchoes();
        clock.charge(StageClock.Step.CHANNEL);
        reception.apply(received, position, noiseVariance);
        waveform.demodulate(received);
        clock.charge(StageClock.Step.WAVEFORM);
    }

    /** A ray is delayed by whole samples, and its signal taken this much of a sample further on. */
    private double earliness(int ray) {
        return Math.ceil(delays[ray]) - delays[ray];
    }

    private void addRay(int ray) {
        int whole = (int) Math.ceil(delays[ray]);
        boolean still = fading.rays().get(ray).dopplerHz() == 0;
        for (int n = 0; n < phases.columns(); n++) {
            if (still) {
                Matrices.multiplyAdd(fading.gains(), ray, sent, n, 1, withEchoes, n + whole);
            } else {
                Rows.scale(sent, sent.offset(n), phases.re(ray, n), phases.im(ray, n), turned, 0, turned.stride());
                Matrices.multiplyAdd(fading.gains(), ray, turned, 0, 1, withEchoes, n + whole);
            }
        }
        clock.charge(StageClock.Step.CHANNEL);
    }

    private void foldEchoes() {
        received.copyFrom(withEchoes, 0, 0, received.count());
        int blockFloats = received.re().length;
        for (int from = blockFloats; from < withEchoes.re().length; from += LANES) {
            int blocksLater = from / blockFloats;
            int to = from % blockFloats + blocksLater;
            for (int lane = 0; lane < LANES - blocksLater; lane++) {
                received.re()[to + lane] += withEchoes.re()[from + lane];
                received.im()[to + lane] += withEchoes.im()[from + lane];
            }
        }
    }

    @Override
    public int lookBehind() {
        return lookBehind;
    }

    @Override
    public Optional<ComplexBatch> samples() {
        return Optional.of(received);
    }
}
