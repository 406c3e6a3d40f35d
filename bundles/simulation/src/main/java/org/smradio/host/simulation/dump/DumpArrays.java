package org.smradio.host.simulation.dump;

import static org.smradio.api.signal.Batches.LANES;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.SoftReceiver;
import org.smradio.api.stage.Waveform;
import org.smradio.api.view.BandedView;
import org.smradio.api.view.CellView;
import org.smradio.api.view.CirculantView;
import org.smradio.api.view.LinearView;
import org.smradio.api.view.Observation;
import org.smradio.dsp.DenseForm;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.phy.Interleaver;
import org.smradio.host.simulation.engine.LinkSimulator;

/** Decides which arrays the dump of a link has, and reads their rows from its buffers. */
final class DumpArrays {
    private final LinkSimulator simulator;
    private final Link link;
    private final List<DumpArray> arrays = new ArrayList<>();
    private final String view;
    private Runnable makeDense = () -> {};

    DumpArrays(Measurement.Errors measurement) {
        simulator = new LinkSimulator(measurement, true);
        link = simulator.rx().link();
        addFrames();
        addLabels(DumpArray.Name.LABELS, DumpArray.Name.BITS, simulator.tx().labels());
        addComplex(
                DumpArray.Name.VECTORS,
                simulator.tx().vectors(),
                0,
                link.uses(),
                link.antennas().tx());
        Observation shown = link.observation() instanceof LinearView
                ? link.observation()
                : waveform().observation();
        view = shown instanceof LinearView linear ? addLinear(linear) : addSamples();
        float[] variances = shown.noiseVariance();
        add(
                DumpArray.Name.NOISE_VARIANCE,
                DumpArray.Type.REAL,
                List.of(),
                (lane, frame, out) -> out.putFloat(variances[lane]));
        addLabels(
                DumpArray.Name.DECISIONS,
                DumpArray.Name.DECIDED_BITS,
                simulator.source().decided());
        if (isCoded() || simulator.rx().receiver() instanceof SoftReceiver) {
            addLlrs(simulator.rx().llrs());
        }
    }

    LinkSimulator simulator() {
        return simulator;
    }

    List<DumpArray> arrays() {
        return arrays;
    }

    /** How the channel and the received values are laid out. */
    String view() {
        return view;
    }

    /** Computes what the run itself does not, for the present batch. */
    void complete() {
        makeDense.run();
        // An uncoded run never asks for LLRs.
        if (!isCoded() && simulator.rx().receiver() instanceof SoftReceiver soft) {
            soft.weigh(link.observation(), simulator.rx().llrs());
        }
    }

    long frameBytes() {
        return arrays.stream()
                .mapToLong(array -> array.rowBytes() * (array.perFrame() ? 1 : simulator.batchesPerFrame()))
                .sum();
    }

    /** The arrays that all frames share, with their rows. A row's number is given to it as the frame. */
    Map<DumpArray, Integer> shared() {
        Alphabet alphabet = link.alphabet();
        Map<DumpArray, Integer> shared = new LinkedHashMap<>();
        List<Integer> shape = List.of(1 << alphabet.bitsPerStream(), alphabet.width());
        shared.put(
                new DumpArray(
                        DumpArray.Name.ALPHABET,
                        DumpArray.Type.COMPLEX,
                        shape,
                        true,
                        (lane, turn, out) -> putAlphabet((int) turn, out)),
                alphabet.constellation().points().rows());
        if (isCoded()) {
            int[] places = Interleaver.places(simulator.batchesPerFrame() * link.uses() * alphabet.bitsPerUse());
            shared.put(
                    new DumpArray(
                            DumpArray.Name.INTERLEAVER,
                            DumpArray.Type.INT,
                            List.of(),
                            true,
                            (lane, bit, out) -> out.putInt(places[(int) bit])),
                    places.length);
        }
        return shared;
    }

    private void putAlphabet(int turn, ByteBuffer out) {
        ComplexTable spatial = link.alphabet().spatial();
        ComplexTable points = link.alphabet().constellation().points();
        for (int label = 0; label < spatial.rows() * points.columns(); label++) {
            for (int antenna = 0; antenna < spatial.columns(); antenna++) {
                Complex value = spatial.get(label / points.columns(), antenna)
                        .times(points.get(turn, label % points.columns()));
                out.putFloat((float) value.re()).putFloat((float) value.im());
            }
        }
    }

    private void addFrames() {
        int blocks = simulator.source().blocksPerFrame();
        arrays.add(new DumpArray(
                DumpArray.Name.BLOCKS,
                DumpArray.Type.LONG,
                List.of(),
                true,
                (lane, frame, out) -> out.putLong(frame * blocks)));
        arrays.add(new DumpArray(
                DumpArray.Name.BIT_ERRORS,
                DumpArray.Type.INT,
                List.of(blocks),
                true,
                (lane, frame, out) -> Arrays.stream(simulator.source().bitErrors(), lane * blocks, (lane + 1) * blocks)
                        .forEach(out::putInt)));
        List<BitBatch> words = simulator.source().information();
        if (!words.isEmpty()) {
            arrays.add(new DumpArray(
                    DumpArray.Name.INFORMATION_BITS,
                    DumpArray.Type.BIT,
                    List.of(blocks, words.get(0).length()),
                    true,
                    (lane, frame, out) -> {
                        for (BitBatch word : words) {
                            eachOf(lane, word.bits().length).forEach(at -> out.put(word.bits()[at]));
                        }
                    }));
        }
    }

    private String addLinear(LinearView linear) {
        if (linear instanceof CellView cells) {
            addChannel(cells.channel(), cells.received());
            return cells instanceof CirculantView ? "circulant" : "per-use";
        }
        if (linear instanceof BandedView banded) {
            addChannel(banded.channel(), banded.received());
            return "banded";
        }
        DenseForm dense = new DenseForm(link);
        ComplexBatch channel = dense.channel();
        ComplexBatch received = dense.received();
        makeDense = () -> dense.load(linear);
        addComplex(DumpArray.Name.CHANNEL, channel, 0, channel.rows(), channel.columns());
        addComplex(DumpArray.Name.RECEIVED, received, 0, received.rows());
        return "dense";
    }

    private String addSamples() {
        ComplexBatch samples = simulator.air().received();
        addChannel(waveform().estimate().gains(), samples);
        if (waveform().lookAhead() > 0) {
            addComplex(DumpArray.Name.NEXT_RECEIVED, samples, 1, samples.count(), samples.rows());
        }
        return "samples";
    }

    private void addChannel(ComplexBatch channel, ComplexBatch received) {
        addComplex(DumpArray.Name.CHANNEL, channel, 0, channel.count(), channel.rows(), channel.columns());
        addComplex(DumpArray.Name.RECEIVED, received, 0, received.count(), received.rows());
    }

    private void addComplex(DumpArray.Name name, ComplexBatch batch, int lanesLater, Integer... shape) {
        add(
                name,
                DumpArray.Type.COMPLEX,
                List.of(shape),
                (lane, frame, out) -> eachOf(lane + lanesLater, batch.re().length)
                        .forEach(at -> out.putFloat(batch.re()[at]).putFloat(batch.im()[at])));
    }

    private void addLabels(DumpArray.Name whole, DumpArray.Name inBits, LabelBatch batch) {
        int[] labels = batch.labels();
        int bits = link.alphabet().bitsPerStream();
        add(
                whole,
                DumpArray.Type.INT,
                List.of(batch.uses(), batch.streams()),
                (lane, frame, out) -> eachOf(lane, labels.length).forEach(at -> out.putInt(labels[at])));
        add(
                inBits,
                DumpArray.Type.BIT,
                List.of(labels.length / LANES * bits),
                (lane, frame, out) -> eachOf(lane, labels.length).forEach(at -> {
                    for (int shift = bits - 1; shift >= 0; shift--) {
                        out.put((byte) (labels[at] >>> shift & 1));
                    }
                }));
    }

    private void addLlrs(LlrBatch llrs) {
        add(
                DumpArray.Name.LLRS,
                DumpArray.Type.REAL,
                List.of(llrs.length()),
                (lane, frame, out) ->
                        eachOf(lane, llrs.values().length).forEach(at -> out.putFloat(llrs.values()[at])));
    }

    private void add(DumpArray.Name name, DumpArray.Type type, List<Integer> shape, DumpArray.Row row) {
        arrays.add(new DumpArray(name, type, shape, false, row));
    }

    /** The indices of one lane in a buffer. */
    private static IntStream eachOf(int lane, int length) {
        return IntStream.range(0, length / LANES).map(index -> index * LANES + lane);
    }

    private boolean isCoded() {
        return !simulator.source().information().isEmpty();
    }

    private Waveform waveform() {
        return simulator.rx().modulator().waveform();
    }
}
