package org.smradio.host.simulation.engine;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.smradio.api.BadInputException;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Waveform;
import org.smradio.api.stage.WaveformPlugin;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.phy.Checks;
import org.smradio.host.phy.RandomVectors;
import org.smradio.host.phy.StageClock;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.plugin.Stage;

/** Generates one antenna's signal, and records each block's peak and mean power without the guard. */
final class PaprSimulator extends Simulator {
    /** The histogram reaches this far to both sides of the power of all antennas together. */
    private static final int REACH_DB = 60;

    private static final int ZERO_DB_BIN = REACH_DB * PaprTally.BINS_PER_DB;

    private final Stage<WaveformPlugin> stage;
    private final Waveform waveform;
    private final int oversampling;
    private final int antenna;
    private final double unitPower;
    private final int blocksPerLane;
    private final int samplesPerBlock;
    private final RandomVectors source;
    private final ComplexBatch samples;

    // Of the present batch, [lane][block of the lane].
    private final float[] peaks;
    private final double[] energies;

    private final long[] histogram = new long[2 * ZERO_DB_BIN];

    PaprSimulator(Measurement.Papr measurement) {
        Modulator modulator = measurement.scheme().build();
        Antennas antennas = measurement.scheme().antennas();
        waveform = modulator.waveform();
        oversampling = measurement.oversampling();
        antenna = measurement.antenna();
        if (oversampling > 1 && !(waveform instanceof CellWaveform)) {
            throw new BadInputException(
                    "This waveform defines no signal between its samples, so it cannot be oversampled.",
                    "Set oversampling to 1.");
        }
        Numerology numerology = waveform.numerology();
        unitPower = (double) numerology.uses() / numerology.body();
        blocksPerLane = modulator.precoder().blocks();
        samplesPerBlock = numerology.body() * modulator.precoder().span() / blocksPerLane * oversampling;
        peaks = new float[LANES * blocksPerLane];
        energies = new double[LANES * blocksPerLane];
        source = new RandomVectors(measurement.seed(), measurement.scheme(), modulator);
        stage = measurement.scheme().waveform();
        samples = new ComplexBatch(modulator.samples(), antennas.tx());
    }

    @Override
    public int blocksPerBatch() {
        return peaks.length;
    }

    @Override
    Tally count(Task task, BooleanSupplier abandoned) {
        Arrays.fill(histogram, 0);
        long blocks = 0;
        long power = 0;
        while (blocks < task.blocks() && !abandoned.getAsBoolean()) {
            clock.startBatch();
            long next = task.firstBlock() + blocks;
            measureBatch(next / blocksPerLane);
            for (int i = (int) (next % blocksPerLane); i < peaks.length && blocks < task.blocks(); i++, blocks++) {
                power += Math.round(energies[i] / samplesPerBlock / unitPower * PaprTally.POWER_SCALE);
                double peakDb = 10 * StrictMath.log10(peaks[i] / unitPower);
                if (peakDb > -REACH_DB) {
                    histogram[
                            (int) Math.min(
                                    ZERO_DB_BIN + Math.round(peakDb * PaprTally.BINS_PER_DB), histogram.length - 1)]++;
                }
            }
        }
        SortedMap<Integer, Long> occupied = new TreeMap<>();
        for (int bin = 0; bin < histogram.length; bin++) {
            if (histogram[bin] > 0) {
                occupied.put(bin - ZERO_DB_BIN, histogram[bin]);
            }
        }
        return new PaprTally(blocks, power, occupied);
    }

    private void measureBatch(long firstLane) {
        ComplexBatch vectors = source.vectors(firstLane);
        clock.charge(StageClock.Step.PRECODER);
        Arrays.fill(peaks, 0);
        Arrays.fill(energies, 0);
        if (waveform instanceof CellWaveform tones) {
            ComplexBatch cells = tones.toCells(vectors);
            for (int phase = 0; phase < oversampling; phase++) {
                tones.synthesize(cells, (double) phase / oversampling, samples);
                addSamples();
            }
        } else {
            waveform.modulate(vectors, samples);
            addSamples();
        }
    }

    private void addSamples() {
        Checks.requireFinite(stage, "a sample", samples);
        clock.charge(StageClock.Step.WAVEFORM);
        Numerology numerology = waveform.numerology();
        for (int n = 0; n < samples.count(); n++) {
            int inBody = n % numerology.samples() - numerology.prefix();
            if (inBody < 0 || inBody >= numerology.body()) {
                continue;
            }
            int at = samples.offset(n, antenna);
            int part = n / (samples.count() / blocksPerLane);
            for (int lane = 0; lane < LANES; lane++) {
                float re = samples.re()[at + lane];
                float im = samples.im()[at + lane];
                float power = re * re + im * im;
                int block = lane * blocksPerLane + part;
                peaks[block] = Math.max(peaks[block], power);
                energies[block] += power;
            }
        }
        clock.charge(StageClock.Step.COUNTING);
    }
}
