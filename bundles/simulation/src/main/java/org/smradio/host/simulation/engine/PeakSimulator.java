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
import org.smradio.host.experiment.Measurement;
import org.smradio.host.experiment.Transmitter;

/** Makes one antenna's signal, and notes each block's peak and mean power without the prefix. */
final class PeakSimulator extends Simulator {
    /** The histogram reaches this far to both sides of the power of all antennas together. */
    private static final int REACH_DB = 60;

    private static final int ZERO_DB_BIN = REACH_DB * PeakTally.BINS_PER_DB;

    private final Waveform waveform;
    private final int oversampling;
    private final int antenna;
    private final double unitPower;
    private final int samplesPerBlock;
    private final Source source;
    private final ComplexBatch samples;
    private final float[] peaks = new float[LANES];
    private final double[] energies = new double[LANES];
    private final long[] histogram = new long[2 * ZERO_DB_BIN];

    PeakSimulator(Measurement.Papr measurement) {
        Transmitter transmitter = measurement.transmit().build();
        Antennas antennas = measurement.transmit().antennas();
        waveform = transmitter.waveform();
        oversampling = measurement.oversampling();
        antenna = measurement.antenna();
        if (oversampling > 1 && !(waveform instanceof CellWaveform)) {
            throw new BadInputException("This waveform has no signal between its samples.", "Set oversampling to 1.");
        }
        Numerology numerology = waveform.numerology();
        unitPower = (double) numerology.uses() / numerology.body();
        samplesPerBlock = numerology.body() * transmitter.precoder().span() * oversampling;
        source = new Source(measurement.seed(), transmitter, antennas);
        samples = new ComplexBatch(transmitter.samples(), antennas.tx());
    }

    @Override
    Tally count(Task task, BooleanSupplier abandoned) {
        Arrays.fill(histogram, 0);
        long blocks = 0;
        long power = 0;
        while (blocks < task.blocks() && !abandoned.getAsBoolean()) {
            clock.startBatch();
            measureBatch(task.firstBlock() + blocks);
            for (int lane = 0; lane < LANES && blocks < task.blocks(); lane++, blocks++) {
                power += Math.round(energies[lane] / samplesPerBlock / unitPower * PeakTally.POWER_SCALE);
                double peakDb = 10 * StrictMath.log10(peaks[lane] / unitPower);
                if (peakDb > -REACH_DB) {
                    histogram[(int) Math.min(ZERO_DB_BIN + Math.round(peakDb * PeakTally.BINS_PER_DB), histogram.length - 1)]++;
                }
            }
        }
        SortedMap<Integer, Long> occupied = new TreeMap<>();
        for (int bin = 0; bin < histogram.length; bin++) {
            if (histogram[bin] > 0) {
                occupied.put(bin - ZERO_DB_BIN, histogram[bin]);
            }
        }
        return new PeakTally(blocks, power, occupied);
    }

    private void measureBatch(long firstBlock) {
        ComplexBatch vectors = source.vectors(firstBlock);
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
        clock.charge(StageClock.Step.WAVEFORM);
        Numerology numerology = waveform.numerology();
        for (int n = 0; n < samples.count(); n++) {
            if (n % numerology.samples() < numerology.prefix()) {
                continue;
            }
            int at = samples.offset(n, antenna);
            for (int lane = 0; lane < LANES; lane++) {
                float re = samples.re()[at + lane];
                float im = samples.im()[at + lane];
                float power = re * re + im * im;
                peaks[lane] = Math.max(peaks[lane], power);
                energies[lane] += power;
            }
        }
        clock.charge(StageClock.Step.COUNTING);
    }
}
