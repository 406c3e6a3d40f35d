package org.smradio.host.phy.channel;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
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
import org.smradio.host.phy.StageClock;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.impairments.batch.BatchFrontEnd;

/**
 * The general model: it synthesises the samples, and delays, shifts and weights them ray by ray. A block's multipath
 * tail goes through its own channel, and lands in the next lanes.
 */
final class TimeDomain implements Propagation {

    private final Waveform waveform;
    private final BatchFrontEnd frontEnd;
    private final Fading fading;
    private final StageClock clock;

    /** Of each ray, in samples. */
    private final double[] delays;

    /** {@code [ray][sample sent]}: the Doppler phase when that sample arrives. */
    private final ComplexTable phases;

    private final ComplexBatch sent;
    private final ComplexBatch turned;
    private final ComplexBatch withTail;
    private final ComplexBatch received;
    private final int lookBehind;

    TimeDomain(Modulator modulator, BatchFrontEnd frontEnd, Fading fading, StageClock clock) {
        this.waveform = modulator.waveform();
        this.frontEnd = frontEnd;
        this.fading = fading;
        this.clock = clock;
        double rate = waveform.numerology().sampleRate();
        List<Ray> rays = fading.rays();
        delays = rays.stream()
                .mapToDouble(ray -> SampledChannel.inSamples(ray, rate))
                .toArray();
        int length = modulator.samples();
        int active = length - waveform.numerology().padding();
        phases = new ComplexTable(
                rays.size(),
                active,
                (ray, n) -> Complex.polar(
                        1, 2 * Math.PI * rays.get(ray).dopplerHz() * (n + Math.ceil(delays[ray])) / rate));
        int longest = (int) Math.ceil(Arrays.stream(delays).max().orElse(0));
        lookBehind = (active + longest - 1) / length;
        if (lookBehind + waveform.lookAhead() > LANES / 2) {
            throw new BadInputException(
                    "The channel's longest delay is %d samples, which is %d blocks.".formatted(longest, lookBehind),
                    "Use longer blocks or a shorter channel.");
        }
        Antennas antennas = modulator.antennas();
        sent = new ComplexBatch(length, antennas.tx());
        turned = new ComplexBatch(1, antennas.tx());
        withTail = new ComplexBatch(Math.max(length, active + longest), antennas.rx());
        received = new ComplexBatch(length, antennas.rx());
    }

    @Override
    public void apply(ComplexBatch vectors, Position position) {
        withTail.clear();
        clock.charge(StageClock.Step.CHANNEL);
        if (waveform instanceof CellWaveform tones) {
            ComplexBatch cells = frontEnd.cells(tones, vectors);
            for (int ray = 0; ray < delays.length; ray++) {
                if (ray == 0 || earliness(ray) != earliness(ray - 1)) {
                    tones.synthesize(cells, earliness(ray), sent);
                    clock.charge(StageClock.Step.WAVEFORM);
                }
                addRay(ray);
            }
        } else {
            frontEnd.modulate(waveform, vectors, sent);
            clock.charge(StageClock.Step.WAVEFORM);
            for (int ray = 0; ray < delays.length; ray++) {
                addRay(ray);
            }
        }
        frontEnd.rotate(withTail, position.block(0), position.batches());
        foldTail();
        clock.charge(StageClock.Step.CHANNEL);
    }

    @Override
    public ComplexBatch received() {
        return received;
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
                Matrices.multiplyAdd(fading.gains(), ray, sent, n, 1, withTail, n + whole);
            } else {
                Rows.scale(sent, sent.offset(n), phases.re(ray, n), phases.im(ray, n), turned, 0, turned.stride());
                Matrices.multiplyAdd(fading.gains(), ray, turned, 0, 1, withTail, n + whole);
            }
        }
        clock.charge(StageClock.Step.CHANNEL);
    }

    private void foldTail() {
        received.copyFrom(withTail, 0, 0, received.count());
        int blockFloats = received.re().length;
        for (int from = blockFloats; from < withTail.re().length; from += LANES) {
            int blocksLater = from / blockFloats;
            int to = from % blockFloats + blocksLater;
            for (int lane = 0; lane < LANES - blocksLater; lane++) {
                received.re()[to + lane] += withTail.re()[from + lane];
                received.im()[to + lane] += withTail.im()[from + lane];
            }
        }
    }

    @Override
    public int lookBehind() {
        return lookBehind;
    }
}
