package org.smradio.host.simulation.engine;

import java.util.List;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.dsp.random.LaneRandom;
import org.smradio.host.phy.RxChain;
import org.smradio.host.phy.RxSignal;
import org.smradio.host.phy.TxChain;
import org.smradio.host.simulation.Progress;

/** Uncoded bits. A frame is one lane, and the receiver's own decisions count. */
final class UncodedSource implements BitSource {
    private final TxChain tx;
    private final RxChain rx;
    private final Alphabet alphabet;
    private final LaneRandom random;
    private final int blocks;
    private final int usesPerBlock;
    private final LabelErrors errors;

    UncodedSource(long seed, TxChain tx, RxChain rx) {
        this.tx = tx;
        this.rx = rx;
        alphabet = rx.link().alphabet();
        random = new LaneRandom(seed, "bits");
        blocks = tx.modulator().precoder().blocks();
        usesPerBlock = rx.link().uses() / blocks;
        errors = new LabelErrors(alphabet, blocks);
    }

    @Override
    public int blocksPerFrame() {
        return blocks;
    }

    @Override
    public int bitsPerBlock() {
        return usesPerBlock * alphabet.bitsPerUse();
    }

    @Override
    public int uses(int blockOfFrame) {
        return usesPerBlock;
    }

    @Override
    public void start(long firstFrame) {
        random.start(firstFrame, 1);
        random.labels(tx.labels(), alphabet.bitsPerStream());
    }

    @Override
    public ComplexBatch vectors(int batch) {
        return tx.precode();
    }

    @Override
    public boolean receive(RxSignal signal, Progress progress) {
        LabelBatch decided = rx.decide(signal, 0);
        errors.clear();
        for (int block = 0; block < blocks; block++) {
            errors.add(tx.labels(), decided, block * usesPerBlock, usesPerBlock, block);
        }
        return progress.detected(0);
    }

    @Override
    public int[] bitErrors() {
        return errors.bits;
    }

    @Override
    public LabelErrors rawErrors() {
        return errors;
    }

    @Override
    public LabelBatch decided() {
        return rx.decided();
    }

    @Override
    public List<BitBatch> information() {
        return List.of();
    }
}
