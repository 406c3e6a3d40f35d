package org.smradio.host.simulation.engine;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.WaveformPlugin;
import org.smradio.dsp.Rows;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.phy.Checks;
import org.smradio.host.phy.RandomVectors;
import org.smradio.host.phy.StageClock;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.impairments.batch.Emission;
import org.smradio.host.phy.plugin.Stage;

/**
 * Averages the power spectrum of a transmitter. A batch is never split: it belongs to the task with its first block.
 */
final class SpectrumSimulator extends Simulator {
    private static final int NOWHERE = -1;

    private final RandomVectors source;
    private final Stage<WaveformPlugin> stage;
    private final Emission emission;
    private final int blocksPerBatch;

    // For each bin of the transform: the sums of its channel and of its step.
    private final int[] channels;
    private final int[] steps;

    /** The weights that normalise each sum to a mean, which is near 1 for the signal. */
    private final double[] weights = new double[SpectrumTally.SIZE];

    private final double[] energies = new double[SpectrumTally.SIZE];

    SpectrumSimulator(Measurement.Spectrum measurement) {
        Modulator modulator = measurement.scheme().build();
        source = new RandomVectors(measurement.seed(), measurement.scheme(), modulator);
        stage = measurement.scheme().waveform();
        emission = new Emission(measurement.frontEnd(), measurement.spacingHz(), modulator);
        blocksPerBatch = LANES * emission.parts() * modulator.precoder().blocks();
        channels = new int[emission.spectrum().count()];
        steps = new int[channels.length];
        Arrays.setAll(channels, bin -> channel(emission.hz(bin), measurement));
        Arrays.setAll(steps, bin -> step(emission.hz(bin), measurement));
        int[] bins = new int[SpectrumTally.SIZE];
        IntStream.concat(Arrays.stream(channels), Arrays.stream(steps))
                .filter(sum -> sum != NOWHERE)
                .forEach(sum -> bins[sum]++);
        double unit = SpectrumTally.SCALE / emission.nominalEnergy();
        Arrays.setAll(weights, sum -> bins[sum] == 0 ? unit : unit * bins[SpectrumTally.OWN] / bins[sum]);
    }

    private static int channel(double hz, Measurement.Spectrum measurement) {
        int channel = (int) Math.round(hz / measurement.spacingHz());
        boolean inside = Math.abs(hz - channel * measurement.spacingHz()) <= measurement.bandwidthHz() / 2;
        return inside && Math.abs(channel) <= 1 ? SpectrumTally.OWN + channel : NOWHERE;
    }

    private static int step(double hz, Measurement.Spectrum measurement) {
        int step = (int) Math.round(hz / measurement.spacingHz() * SpectrumTally.STEPS_PER_CHANNEL);
        return Math.abs(step) <= SpectrumTally.REACH ? SpectrumTally.FIRST_STEP + SpectrumTally.REACH + step : NOWHERE;
    }

    @Override
    public int blocksPerBatch() {
        return blocksPerBatch;
    }

    @Override
    Tally count(Task task, BooleanSupplier abandoned) {
        long[] sums = new long[SpectrumTally.SIZE];
        long batch = (task.firstBlock() + blocksPerBatch - 1) / blocksPerBatch;
        for (; batch * blocksPerBatch < task.firstBlock() + task.blocks() && !abandoned.getAsBoolean(); batch++) {
            send(batch);
            measure();
            for (int i = 0; i < sums.length; i++) {
                sums[i] += Math.round(energies[i] * weights[i]);
            }
            clock.charge(StageClock.Step.COUNTING);
        }
        return new SpectrumTally(task.blocks(), Arrays.stream(sums).boxed().toList());
    }

    private void send(long batch) {
        clock.startBatch();
        for (int part = 0; part < emission.parts(); part++) {
            ComplexBatch vectors = source.vectors((batch * emission.parts() + part) * LANES);
            clock.charge(StageClock.Step.PRECODER);
            emission.add(part, vectors);
            clock.charge(StageClock.Step.WAVEFORM);
        }
        emission.send();
        Checks.requireFinite(stage, "a sample", emission.wanted());
        clock.charge(StageClock.Step.WAVEFORM);
    }

    private void measure() {
        Arrays.fill(energies, 0);
        ComplexBatch spectrum = emission.spectrum();
        for (int bin = 0; bin < channels.length; bin++) {
            double energy = energy(spectrum, bin, bin + 1);
            energies[SpectrumTally.RADIATED] += energy;
            if (channels[bin] != NOWHERE) {
                energies[channels[bin]] += energy;
            }
            if (steps[bin] != NOWHERE) {
                energies[steps[bin]] += energy;
            }
        }
        ComplexBatch got = emission.got();
        energies[SpectrumTally.IDEAL] = energy(emission.idealSignal(), 0, spectrum.count());
        energies[SpectrumTally.WANTED] = energy(emission.wanted(), 0, got.count());
        energies[SpectrumTally.GOT] = energy(got, 0, got.count());
        Rows.addScaled(emission.wanted(), 0, -1, 0, got, 0, got.re().length);
        energies[SpectrumTally.ERROR] = energy(got, 0, got.count());
    }

    private static double energy(ComplexBatch batch, int from, int to) {
        double sum = 0;
        for (int at = batch.offset(from); at < batch.offset(to); at++) {
            double re = batch.re()[at];
            double im = batch.im()[at];
            sum += re * re + im * im;
        }
        return sum;
    }
}
