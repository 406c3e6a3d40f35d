package org.smradio.host.phy.impairments.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Probe;
import org.smradio.dsp.Dft;
import org.smradio.dsp.Rows;

/**
 * Turns a stretch of values into one period of a finely sampled signal with their energy, and back. Each value is spread
 * over some fine samples (a pulse) or over some fine frequency bins (tones). A filter does the latter between two DFTs.
 */
final class Shaping {
    /** One value's share in a fine sample, or in a bin counted from the carrier. */
    record Weight(int value, int place, float send, float receive) {}

    /** What the weights connect. */
    enum Domain {
        SAMPLES_TO_SAMPLES,
        CELLS_TO_BINS,
        BINS_TO_BINS
    }

    private final Weight[] weights;

    /** The stretch as it is sent, {@code [value][stream]}, and as it is received, {@code [value][antenna]}. */
    final ComplexBatch sent;

    final ComplexBatch received;

    /** The fine signal, {@code [sample][stream]}. */
    final ComplexBatch fine;

    private final ComplexBatch fineReceived;

    /** The DFTs before and after the weights, on the way up and on the way down. */
    private final Optional<Transforms> ofValues;

    private final Optional<Transforms> ofFine;

    private record Transforms(Dft up, Dft down) {}

    Shaping(Domain domain, List<Weight> weights, int length, int fineLength, int streams, int antennas) {
        this.weights = weights.toArray(Weight[]::new);
        sent = new ComplexBatch(length, streams);
        received = new ComplexBatch(length, antennas);
        fine = new ComplexBatch(fineLength, streams);
        fineReceived = new ComplexBatch(domain == Domain.SAMPLES_TO_SAMPLES ? 0 : fineLength, antennas);
        ofValues = domain == Domain.BINS_TO_BINS
                ? Optional.of(new Transforms(Dft.forward(sent), Dft.inverse(received)))
                : Optional.empty();
        ofFine = domain == Domain.SAMPLES_TO_SAMPLES
                ? Optional.empty()
                : Optional.of(new Transforms(Dft.inverse(fine), Dft.forward(fineReceived)));
    }

    /** A squared sine over the first {@code width} of each value's {@code period} samples. With 1 and 1 it only copies. */
    static Shaping ofPulses(int length, int period, int width, int streams, int antennas) {
        double[] shape = IntStream.range(0, width)
                .mapToDouble(i -> StrictMath.pow(StrictMath.sin(Math.PI * (i + 0.5) / width), 2))
                .toArray();
        double norm = Math.sqrt(Arrays.stream(shape).map(value -> value * value).sum());
        List<Weight> weights = new ArrayList<>();
        for (int value = 0; value < length; value++) {
            for (int i = 0; i < width; i++) {
                float gain = (float) (shape[i] / norm);
                weights.add(new Weight(value, value * period + i, gain, gain));
            }
        }
        return new Shaping(Domain.SAMPLES_TO_SAMPLES, weights, length, length * period, streams, antennas);
    }

    /** Puts each cell of one symbol on its subcarrier. */
    static Shaping ofCells(CellWaveform waveform, int fineLength, int antennas) {
        Numerology numerology = waveform.numerology();
        List<Weight> weights = new ArrayList<>();
        for (int cell = 0; cell < numerology.uses(); cell++) {
            double hz = ((Probe.Tone) waveform.estimate().probes().get(cell)).hz();
            weights.add(new Weight(cell, (int) Math.round(hz * numerology.body() / numerology.sampleRate()), 1, 1));
        }
        return new Shaping(Domain.CELLS_TO_BINS, weights, numerology.uses(), fineLength, antennas, antennas);
    }

    /** Filters samples as if their stretch went on repeating, so that the filter is exact and has no tails to cut. */
    static Shaping ofFilter(Filter filter, int length, int fineLength, int streams, int antennas) {
        List<Weight> weights = new ArrayList<>();
        for (int bin = -length; bin <= length; bin++) {
            float send = (float) filter.send().applyAsDouble((double) bin / length);
            float receive = (float) filter.receive().applyAsDouble((double) bin / length);
            if (send > 0) {
                weights.add(new Weight(Math.floorMod(bin, length), bin, send, receive));
            }
        }
        return new Shaping(Domain.BINS_TO_BINS, weights, length, fineLength, streams, antennas);
    }

    /** Fills {@link #fine} from the stretch that starts at the index {@code first}. */
    void up(ComplexBatch values, int first) {
        sent.copyFrom(values, first, 0, sent.count());
        if (ofValues.isPresent()) {
            ofValues.get().up().apply(sent, sent);
        }
        fine.clear();
        for (Weight weight : weights) {
            add(sent, weight.value(), weight.send(), fine, Math.floorMod(weight.place(), fine.count()));
        }
        if (ofFine.isPresent()) {
            ofFine.get().up().apply(fine, fine);
        }
    }

    /** The receiver's filter, which fills {@link #received}. It does not change {@code radiated}. */
    void down(ComplexBatch radiated) {
        ComplexBatch source = radiated;
        if (ofFine.isPresent()) {
            ofFine.get().down().apply(radiated, fineReceived);
            source = fineReceived;
        }
        received.clear();
        for (Weight weight : weights) {
            add(source, Math.floorMod(weight.place(), source.count()), weight.receive(), received, weight.value());
        }
        if (ofValues.isPresent()) {
            ofValues.get().down().apply(received, received);
        }
    }

    private static void add(ComplexBatch in, int from, float gain, ComplexBatch out, int to) {
        Rows.addScaled(in, in.offset(from), gain, 0, out, out.offset(to), out.stride());
    }

    /** Gains against the frequency, in units of the samples' rate. Both are 0 from ±1 on. */
    record Filter(DoubleUnaryOperator send, DoubleUnaryOperator receive) {
        /** All of the band that the samples have. */
        static Filter wholeBand() {
            DoubleUnaryOperator gain = f -> f >= -0.5 && f < 0.5 ? 1 : 0;
            return new Filter(gain, gain);
        }

        static Filter rootRaisedCosine(double rolloff) {
            DoubleUnaryOperator gain = f -> edge(Math.abs(f), (1 - rolloff) / 2, (1 + rolloff) / 2);
            return new Filter(gain, gain);
        }

        /** Sends a band unchanged and nothing outside its channel; receives the band alone. */
        static Filter channel(double middle, double band, double channel) {
            DoubleUnaryOperator whole = wholeBand().send();
            return new Filter(
                    f -> whole.applyAsDouble(f) * Math.pow(edge(Math.abs(f - middle), band / 2, channel / 2), 2),
                    f -> Math.abs(f - middle) <= band / 2 ? whole.applyAsDouble(f) : 0);
        }

        private static double edge(double f, double from, double to) {
            return f >= to ? 0 : StrictMath.cos(Math.PI / 2 * Math.max(0, f - from) / (to - from));
        }
    }
}
