package org.smradio.host.simulation.engine;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Optional;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.SoftReceiver;
import org.smradio.api.view.Observation;
import org.smradio.dsp.HardBits;
import org.smradio.host.experiment.Chain;
import org.smradio.host.experiment.CodeLayout;

/** Codewords, as {@link CodeLayout} lays them out. A frame's uses are all charged to its first codeword. */
final class CodedTraffic implements Traffic {
    private final CodeLayout layout;
    private final Codewords codewords;
    private final int informationBits;
    private final Precoder precoder;
    private final SoftReceiver receiver;
    private final StageClock clock;
    private final int bitsPerLabel;
    private final LabelBatch labels;
    private final LabelBatch decided;
    private final ComplexBatch vectors;
    private final LlrBatch llrs;
    private final LabelErrors rawErrors;
    private final int[] bitErrors;

    CodedTraffic(long seed, Chain chain, StageClock clock) {
        Link link = chain.link();
        this.clock = clock;
        layout = CodeLayout.of(chain.code(), chain.transmitter());
        informationBits = chain.code().informationBits();
        precoder = chain.transmitter().precoder();
        receiver = HardBits.soften(chain.receiver(), link);
        bitsPerLabel = link.alphabet().bitsPerStream();
        labels = link.newLabels();
        decided = link.newLabels();
        vectors = new ComplexBatch(link.uses(), link.antennas().tx());
        llrs = link.newLlrs();
        codewords = new Codewords(seed, chain.code(), layout.words(), layout.lanes() * llrs.length());
        rawErrors = new LabelErrors(link.alphabet(), layout.words());
        bitErrors = new int[LANES * layout.words()];
    }

    @Override
    public int parts() {
        return layout.lanes();
    }

    @Override
    public int blocksPerFrame() {
        return layout.words();
    }

    @Override
    public int bitsPerBlock() {
        return informationBits;
    }

    @Override
    public int uses(int blockOfFrame) {
        return blockOfFrame == 0 ? layout.lanes() * labels.uses() : 0;
    }

    @Override
    public ComplexBatch send(long firstFrame, int part) {
        if (part == 0) {
            codewords.encode(firstFrame);
            rawErrors.clear();
            clock.charge(StageClock.Step.CODE);
        }
        packLabels(codewords.sent().bits(), part * llrs.values().length);
        precoder.map(labels, vectors);
        return vectors;
    }

    @Override
    public void receive(Observation observation, int part) {
        receiver.weigh(observation, llrs);
        float[] values = llrs.values();
        System.arraycopy(values, 0, codewords.received().values(), part * values.length, values.length);
        clock.charge(StageClock.Step.RECEIVER);
        decideBySign(values);
        rawErrors.add(labels, decided, 0, labels.uses(), 0);
        clock.charge(StageClock.Step.COUNTING);
        if (part == layout.lanes() - 1) {
            codewords.decode(bitErrors);
            clock.charge(StageClock.Step.CODE);
        }
    }

    private void packLabels(byte[] bits, int from) {
        int[] packed = labels.labels();
        for (int to = 0, at = from; to < packed.length; to += LANES, at += bitsPerLabel * LANES) {
            for (int lane = 0; lane < LANES; lane++) {
                int label = 0;
                for (int bit = 0; bit < bitsPerLabel; bit++) {
                    label = 2 * label + bits[at + bit * LANES + lane];
                }
                packed[to + lane] = label;
            }
        }
    }

    private void decideBySign(float[] values) {
        int[] packed = decided.labels();
        for (int to = 0, at = 0; to < packed.length; to += LANES, at += bitsPerLabel * LANES) {
            for (int lane = 0; lane < LANES; lane++) {
                int label = 0;
                for (int bit = 0; bit < bitsPerLabel; bit++) {
                    label = 2 * label + (Float.floatToRawIntBits(values[at + bit * LANES + lane]) >>> 31);
                }
                packed[to + lane] = label;
            }
        }
    }

    @Override
    public int[] bitErrors() {
        return bitErrors;
    }

    @Override
    public LabelErrors rawErrors() {
        return rawErrors;
    }

    @Override
    public TrafficBuffers buffers() {
        return new TrafficBuffers(labels, vectors, decided, Optional.of(llrs), codewords.information());
    }
}
