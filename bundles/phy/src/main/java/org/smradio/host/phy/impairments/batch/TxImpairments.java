package org.smradio.host.phy.impairments.batch;

import static org.smradio.api.signal.Batches.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.smradio.api.precoding.AdaptivePrecoder;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.SwitchedWaveform;
import org.smradio.api.stage.Waveform;
import org.smradio.host.phy.RandomVectors;
import org.smradio.host.phy.RayleighFeedback;
import org.smradio.host.phy.config.FrontEnd;
import org.smradio.host.phy.config.FrontEndKeys;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.Modulator;

/**
 * The amplifiers and the switch's timing. Their linear gain is divided out of the signal and belongs to the {@link
 * Coupling}, so that a receiver learns it with the channel.
 */
final class TxImpairments {
    /** Uses over which the linear gain is measured. Its error is then some 40 dB below the distortion. */
    private static final int CALIBRATION_USES = 1 << 14;

    /** A switch that is always on the wrong antenna has no linear gain to divide by. */
    private static final double LEAST_GAIN = 1e-3;

    private record Step(AnalogPath path, ComplexBatch out) {}

    private final Waveform waveform;
    private final List<Step> steps = new ArrayList<>();
    private final ComplexBatch samples;
    private final double[] gains;
    private final Complex[] inverseGains;

    TxImpairments(LinkConfig config, Modulator modulator) {
        FrontEnd frontEnd = config.air().orElseThrow().frontEnd();
        int tx = modulator.antennas().tx();
        waveform = modulator.waveform();
        AnalogPaths paths = new AnalogPaths(frontEnd, waveform, tx);
        samples = new ComplexBatch(waveform instanceof CellWaveform ? modulator.uses() : modulator.samples(), tx);
        double load = modulator.precoder() instanceof AdaptivePrecoder adaptive
                ? (double) tx / adaptive.rfChains().orElse(tx)
                : 1;
        if (frontEnd.isOneChain()) {
            steps.add(new Step(paths.oneChain(waveform.numerology().samples(), 1, false), samples.newLike()));
        } else if (waveform instanceof CellWaveform cells) {
            steps.add(new Step(paths.amplifierOfCells(cells, load), samples.newLike()));
        } else if (frontEnd.hasAny(FrontEndKeys.PA_BACKOFF_DB)) {
            steps.add(new Step(paths.amplifierOfSamples(load), new ComplexBatch(samples.count(), paths.streams())));
        }
        if (waveform instanceof SwitchedWaveform switched) {
            steps.add(new Step(paths.switchOfSamples(switched.schedule()), samples.newLike()));
        }
        gains = measureGains(new RandomVectors(config.seed(), config.scheme(), modulator), modulator);
        inverseGains =
                Arrays.stream(gains).mapToObj(gain -> new Complex(1 / gain, 0)).toArray(Complex[]::new);
    }

    /** The cells of a {@link CellWaveform}, or else the samples, of each antenna; valid until the next call. */
    ComplexBatch send(ComplexBatch vectors) {
        ComplexBatch signal = distort(vectors);
        Lanes.scaleRows(signal, inverseGains);
        return signal;
    }

    /** Bussgang's gain: the output's part along the signal that the antenna should send. */
    double gain(int antenna) {
        return gains[antenna];
    }

    private ComplexBatch distort(ComplexBatch vectors) {
        ComplexBatch signal =
                waveform instanceof SwitchedWaveform switched ? switched.toStreams(vectors) : ideal(vectors);
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            step.path().pass(signal, step.out());
            signal = step.out();
        }
        return signal;
    }

    private ComplexBatch ideal(ComplexBatch vectors) {
        if (waveform instanceof CellWaveform cells) {
            return cells.toCells(vectors);
        }
        waveform.modulate(vectors, samples);
        return samples;
    }

    private double[] measureGains(RandomVectors source, Modulator modulator) {
        int tx = samples.rows();
        double[] along = new double[tx];
        double[] energy = new double[tx];
        // A precoder with feedback may leave an antenna silent in these few draws, so its antennas share one gain.
        int distinct = modulator.precoder() instanceof AdaptivePrecoder ? 1 : tx;
        for (long lane = 0; lane * modulator.uses() < CALIBRATION_USES; lane += LANES) {
            RayleighFeedback.adapt(modulator, lane);
            ComplexBatch vectors = source.vectors(lane);
            ComplexBatch got = distort(vectors);
            ComplexBatch wanted = ideal(vectors);
            for (int at = 0; at < wanted.re().length; at++) {
                double re = wanted.re()[at];
                double im = wanted.im()[at];
                along[at / LANES % distinct] += re * got.re()[at] + im * got.im()[at];
                energy[at / LANES % distinct] += re * re + im * im;
            }
        }
        return IntStream.range(0, tx)
                .map(antenna -> antenna % distinct)
                .mapToDouble(
                        antenna -> energy[antenna] > 0 ? Math.max(LEAST_GAIN, along[antenna] / energy[antenna]) : 1)
                .toArray();
    }
}
