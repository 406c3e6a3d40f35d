package org.smradio.host.simulation.dump;

import static org.smradio.api.signal.Batches.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.SoftReceiver;
import org.smradio.api.stage.Waveform;
import org.smradio.api.view.LinearView;
import org.smradio.api.view.Observation;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.phy.Interleaver;
import org.smradio.host.phy.arrays.BlockFirst;
import org.smradio.host.phy.arrays.ObservationArrays;
import org.smradio.host.simulation.dump.DumpArray.Dtype;
import org.smradio.host.simulation.engine.BitSource;
import org.smradio.host.simulation.engine.LinkSimulator;

/** Decides which arrays the dump of a link has, and reads their rows from its buffers. */
final class DumpArrays {
    final LinkSimulator simulator;
    // The arrays that all frames share, those with a row for each frame, and those with one for each of its batches.
    final List<DumpArray> shared = new ArrayList<>();
    final List<DumpArray> perFrame = new ArrayList<>();
    final List<DumpArray> perBatch = new ArrayList<>();
    /** How the channel and the received values are laid out. */
    final String view;

    private final Link link;
    private final Waveform waveform;
    private Runnable makeDense = () -> {};
    private Runnable computeLlrs = () -> {};

    DumpArrays(Measurement.Errors measurement) {
        simulator = new LinkSimulator(measurement, true);
        link = simulator.rx().link();
        waveform = simulator.rx().modulator().waveform();
        shared.add(DumpArray.alphabet(
                ObservationArrays.shapeOf(link.alphabet()), ObservationArrays.vectorsOf(link.alphabet())));
        addFrames(simulator.source());
        addLabels("labels", "bits", simulator.tx().labels());
        addComplex(
                "vectors",
                simulator.tx().vectors(),
                0,
                List.of(
                        simulator.tx().vectors().count(),
                        simulator.tx().vectors().rows()));
        simulator
                .air()
                .feedback()
                .ifPresent(known ->
                        addComplex("feedback", known, 0, List.of(known.count(), known.rows(), known.columns())));
        Observation shown = link.observation() instanceof LinearView ? link.observation() : waveform.observation();
        view = shown instanceof LinearView ? addLinear(shown) : addSamples();
        addReal("noise_variance", shown.noiseVariance(), List.of());
        addLabels("decisions", "decided_bits", simulator.source().decided());
        if (!simulator.source().information().isEmpty()) {
            addCode(simulator.source().information());
            addLlrs(simulator.rx().llrs());
        } else if (simulator.rx().receiver() instanceof SoftReceiver soft) {
            computeLlrs = () -> soft.weigh(link.observation(), simulator.rx().llrs());
            addLlrs(simulator.rx().llrs());
        }
    }

    /** Computes what the run itself does not, for the present batch. */
    void complete() {
        makeDense.run();
        computeLlrs.run();
    }

    /** The size of a dump of so many frames, without the headers. */
    long bytes(long frames) {
        return rowBytes(shared) + frames * (rowBytes(perFrame) + rowBytes(perBatch) * simulator.batchesPerFrame());
    }

    private static long rowBytes(List<DumpArray> arrays) {
        return arrays.stream().mapToLong(DumpArray::rowBytes).sum();
    }

    private void addFrames(BitSource source) {
        int blocks = source.blocksPerFrame();
        perFrame.add(new DumpArray("blocks", Dtype.LONG, List.of(), (lane, out) -> out.putLong(lane.frame() * blocks)));
        perFrame.add(new DumpArray("bit_errors", Dtype.INT, List.of(blocks), (lane, out) -> {
            for (int block = 0; block < blocks; block++) {
                out.putInt(source.bitErrors()[lane.index() * blocks + block]);
            }
        }));
    }

    private void addCode(List<BitBatch> words) {
        int[] places = Interleaver.places(
                simulator.batchesPerFrame() * link.uses() * link.alphabet().bitsPerUse());
        DumpArray.Row interleaver = (any, out) -> Arrays.stream(places).forEach(out::putInt);
        shared.add(new DumpArray("interleaver", Dtype.INT, List.of(places.length), interleaver));
        List<Integer> shape = List.of(words.size(), words.get(0).length());
        perFrame.add(new DumpArray("information_bits", Dtype.BIT, shape, (lane, out) -> {
            for (BitBatch word : words) {
                lane.placesIn(word.bits().length).forEach(at -> out.put(word.bits()[at]));
            }
        }));
    }

    private String addLinear(Observation shown) {
        ObservationArrays arrays = new ObservationArrays(
                link, shown, ObservationArrays.views(shown).get(0), false);
        makeDense = () -> arrays.load(shown);
        addComplex("channel", arrays.channel(), 0, arrays.channelShape());
        addComplex("received", arrays.received(), 0, arrays.receivedShape());
        return arrays.view();
    }

    private String addSamples() {
        ComplexBatch samples = simulator.air().received();
        ComplexBatch channel = waveform.estimate().gains();
        addComplex("channel", channel, 0, List.of(channel.count(), channel.rows(), channel.columns()));
        addComplex("received", samples, 0, List.of(samples.count(), samples.rows()));
        if (waveform.lookAhead() > 0) {
            addComplex("next_received", samples, 1, List.of(samples.count(), samples.rows()));
        }
        return "samples";
    }

    private void addComplex(String name, ComplexBatch batch, int lanesLater, List<Integer> shape) {
        DumpArray.Row row = (lane, out) -> BlockFirst.put(batch, lane.index() + lanesLater, out);
        perBatch.add(new DumpArray(name, Dtype.COMPLEX, shape, row));
    }

    private void addLabels(String name, String bitsName, LabelBatch batch) {
        int[] labels = batch.labels();
        int bits = link.alphabet().bitsPerStream();
        DumpArray.Row whole = (lane, out) -> lane.placesIn(labels.length).forEach(at -> out.putInt(labels[at]));
        perBatch.add(new DumpArray(name, Dtype.INT, List.of(batch.uses(), batch.streams()), whole));
        perBatch.add(new DumpArray(
                bitsName, Dtype.BIT, List.of(labels.length / LANES * bits), DumpArray.bitsOf(batch, bits)));
    }

    private void addLlrs(LlrBatch llrs) {
        addReal("llrs", llrs.values(), List.of(llrs.length()));
    }

    private void addReal(String name, float[] values, List<Integer> shape) {
        DumpArray.Row row = (lane, out) -> BlockFirst.put(values, lane.index(), out);
        perBatch.add(new DumpArray(name, Dtype.REAL, shape, row));
    }
}
