package org.smradio.host.simulation.engine;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Code;
import org.smradio.dsp.random.LaneRandom;
import org.smradio.host.phy.FramePerLane;
import org.smradio.host.phy.RxChain;
import org.smradio.host.phy.RxSignal;
import org.smradio.host.phy.StageClock;
import org.smradio.host.phy.TxChain;
import org.smradio.host.simulation.Progress;

/** Random codewords, and random bits that fill up their frame. Raw errors are counted with a frame's first codeword. */
final class CodedSource implements BitSource, RxChain.Listener {
    private static final int BITS_PER_DRAW = 16;

    private final TxChain tx;
    private final RxChain rx;
    private final FramePerLane layout;
    private final StageClock clock;
    private final LaneRandom random;
    private final LabelBatch drawn;
    private final List<BitBatch> information;
    private final BitBatch filler;
    private final LabelBatch decided;
    private final LabelErrors rawErrors;
    private final int[] bitErrors;
    private Progress progress;

    /** The frames that the transmitter holds, and the batch whose labels it holds, or −1. */
    private long encoded = Long.MIN_VALUE;

    private int mapped = -1;

    CodedSource(long seed, TxChain tx, RxChain rx, FramePerLane layout, StageClock clock) {
        this.tx = tx;
        this.rx = rx;
        this.layout = layout;
        this.clock = clock;
        Code code = rx.code();
        int words = layout.groups();
        random = new LaneRandom(seed, "bits");
        information = Stream.generate(() -> new BitBatch(code.informationBits()))
                .limit(words)
                .toList();
        filler = new BitBatch(layout.batches() * tx.modulator().bits() - words * code.codedBits());
        drawn = new LabelBatch((words * code.informationBits() + filler.length() - 1) / BITS_PER_DRAW + 1, 1);
        decided = rx.link().newLabels();
        rawErrors = new LabelErrors(rx.link().alphabet(), words);
        bitErrors = new int[LANES * words];
    }

    @Override
    public int blocksPerFrame() {
        return layout.groups();
    }

    @Override
    public int bitsPerBlock() {
        return rx.code().informationBits();
    }

    @Override
    public int uses(int blockOfFrame) {
        return blockOfFrame == 0 ? layout.batches() * decided.uses() : 0;
    }

    @Override
    public void start(long firstFrame) {
        rawErrors.clear();
        // Frames start again for each call to a bulk stage, and once more to be counted.
        if (firstFrame == encoded && rx.calls().holdsFrames()) {
            return;
        }
        encoded = firstFrame;
        mapped = -1;
        random.start(firstFrame, 1);
        random.labels(drawn, BITS_PER_DRAW);
        for (int word = 0; word < information.size(); word++) {
            unpack(word * bitsPerBlock(), information.get(word));
            tx.encode(word, information.get(word));
        }
        unpack(information.size() * bitsPerBlock(), filler);
        layout.fill(filler, tx.bits());
        clock.charge(StageClock.Step.CODE);
    }

    private void unpack(int firstBit, BitBatch out) {
        int[] words = drawn.labels();
        byte[] bits = out.bits();
        for (int bit = firstBit, to = 0; to < bits.length; bit++, to += LANES) {
            int from = bit / BITS_PER_DRAW * LANES;
            int shift = bit % BITS_PER_DRAW;
            for (int lane = 0; lane < LANES; lane++) {
                bits[to + lane] = (byte) (words[from + lane] >>> shift & 1);
            }
        }
    }

    @Override
    public ComplexBatch vectors(int batch) {
        map(batch);
        return tx.precode();
    }

    private void map(int batch) {
        if (batch != mapped) {
            tx.map(batch);
            mapped = batch;
        }
    }

    @Override
    public boolean receive(RxSignal signal, Progress listener) {
        progress = listener;
        return rx.receive(signal, this);
    }

    @Override
    public boolean detected(int batch, LlrBatch llrs) {
        // The LLRs may be replayed, and the batch was then not sent again.
        map(batch);
        llrs.decide(decided);
        rawErrors.add(tx.labels(), decided, 0, decided.uses(), 0);
        clock.charge(StageClock.Step.COUNTING);
        return progress.detected(batch);
    }

    @Override
    public boolean goesOn() {
        return progress.goesOn();
    }

    @Override
    public void decoded(int word, BitBatch decoded) {
        byte[] sent = information.get(word).bits();
        byte[] got = decoded.bits();
        int wrong = Arrays.mismatch(sent, got);
        int first = wrong < 0 ? sent.length : wrong - wrong % LANES;
        for (int lane = 0; lane < LANES; lane++) {
            int count = 0;
            for (int at = first + lane; at < sent.length; at += LANES) {
                count += sent[at] ^ got[at];
            }
            bitErrors[lane * information.size() + word] = count;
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
    public LabelBatch decided() {
        return decided;
    }

    @Override
    public List<BitBatch> information() {
        return information;
    }
}
