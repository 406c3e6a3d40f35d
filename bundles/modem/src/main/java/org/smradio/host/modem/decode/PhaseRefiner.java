package org.smradio.host.modem.decode;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Waveform;
import org.smradio.dsp.Matrices;
import org.smradio.host.modem.format.PayloadMap;
import org.smradio.host.modem.send.PayloadEncoder;

/**
 * Decision-directed estimation of each symbol's phase, for a frame that phase noise has spoilt between two pilots. Nearly all
 * of such a frame's decoded bits are right, so they are encoded again, and serve as pilots.
 */
final class PhaseRefiner {
    /** A lane with fewer uses shares one phase with the rest of its batch. */
    private static final int LEAST_USES = 16;

    /** Below this squared correlation coefficient, too many bits are wrong to trust the phase. */
    private static final double LEAST_COHERENCE = 0.3;

    private final PayloadEncoder encoder;
    private final Waveform transmitter;
    private final Waveform receiver;
    private final PayloadMap map;
    private final boolean sharesPhase;

    /** The receiver's probes that are the first of their tap. */
    private final int[] taps;

    private final ComplexBatch sent;
    private final ComplexBatch expected;

    /** {@code [4][lane]}: the two parts of Σ received·conj(expected), and the two energies. */
    private final double[][] sums = new double[4][LANES];

    /** {@code [batch][1]}: the factors that take each lane's phase error out. */
    private final ComplexBatch corrections;

    PhaseRefiner(PayloadEncoder encoder, Waveform receiver, PayloadMap map) {
        this.encoder = encoder;
        this.receiver = receiver;
        this.map = map;
        transmitter = encoder.modulator().waveform();
        sharesPhase = encoder.modulator().uses() < LEAST_USES;
        List<Probe> probes = receiver.estimate().probes();
        taps = IntStream.range(0, probes.size())
                .filter(i -> probes.get(i) instanceof Probe.Tap
                        && probes.get(i).seconds() == probes.get(0).seconds())
                .toArray();
        boolean cells = receiver instanceof CellWaveform;
        int samples = encoder.modulator().samples();
        sent = new ComplexBatch(
                cells ? 0 : samples, encoder.modulator().antennas().tx());
        expected = new ComplexBatch(
                cells ? probes.size() : samples, encoder.modulator().antennas().rx());
        corrections = new ComplexBatch(map.mostBatches(), 1);
    }

    /** Takes the bytes that were decoded. */
    void load(int sequence, byte[] payload, int length) {
        encoder.load(sequence, payload, length);
    }

    /** Measures a batch that the receiver's waveform has just demodulated from these samples. */
    void measure(int batch, ComplexBatch samples) {
        correlate(receiver instanceof CellWaveform cells ? cells.observation().received() : samples, predict(batch));
        for (int index = 1; sharesPhase && index < map.spans(batch); index++) {
            for (double[] sum : sums) {
                sum[0] += sum[map.lane(batch, index)];
            }
        }
        // An idle lane takes the phase of the lane before it, whose end it may hold.
        for (int lane = 0, index = 0, source = 0; lane < LANES; lane++) {
            if (!sharesPhase && index < map.spans(batch) && map.lane(batch, index) == lane) {
                source = lane;
                index++;
            }
            double magnitude = Math.hypot(sums[0][source], sums[1][source]);
            boolean trusted = magnitude * magnitude > LEAST_COHERENCE * sums[2][source] * sums[3][source];
            corrections.set(
                    corrections.offset(batch) + lane,
                    trusted ? sums[0][source] / magnitude : 1,
                    trusted ? -sums[1][source] / magnitude : 0);
        }
    }

    /** Takes the measured phases out of a batch's samples. */
    void correct(int batch, ComplexBatch samples) {
        for (int at = 0; at < samples.re().length; at++) {
            float re = corrections.re()[corrections.offset(batch) + at % LANES];
            float im = corrections.im()[corrections.offset(batch) + at % LANES];
            samples.set(
                    at, samples.re()[at] * re - samples.im()[at] * im, samples.re()[at] * im + samples.im()[at] * re);
        }
    }

    /** The decoded symbols through the estimated channel: cell by cell, or else tap by tap. */
    private ComplexBatch predict(int batch) {
        ComplexBatch vectors = encoder.vectors(batch);
        ComplexBatch gains = receiver.estimate().gains();
        if (transmitter instanceof CellWaveform waveform) {
            ComplexBatch cells = waveform.toCells(vectors);
            for (int cell = 0; cell < cells.count(); cell++) {
                Matrices.multiply(gains, cell, cells, cell, expected, cell);
            }
            return expected;
        }
        transmitter.modulate(vectors, sent);
        expected.clear();
        for (int probe : taps) {
            int delay = ((Probe.Tap) receiver.estimate().probes().get(probe)).delay();
            for (int n = 0; n + delay < sent.count(); n++) {
                Matrices.multiplyAdd(gains, probe, sent, n, 1, expected, n + delay);
            }
        }
        return expected;
    }

    private void correlate(ComplexBatch received, ComplexBatch reference) {
        for (double[] sum : sums) {
            Arrays.fill(sum, 0);
        }
        for (int at = 0; at < received.re().length; at++) {
            float re = received.re()[at];
            float im = received.im()[at];
            float referenceRe = reference.re()[at];
            float referenceIm = reference.im()[at];
            sums[0][at % LANES] += re * referenceRe + im * referenceIm;
            sums[1][at % LANES] += im * referenceRe - re * referenceIm;
            sums[2][at % LANES] += re * re + im * im;
            sums[3][at % LANES] += referenceRe * referenceRe + referenceIm * referenceIm;
        }
    }
}
