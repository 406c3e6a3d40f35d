package org.smradio.host.simulation.engine;

import java.util.List;
import java.util.Optional;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.view.Observation;
import org.smradio.host.experiment.Chain;

/** Uncoded bits. A frame is one lane, and the receiver's own decisions count. */
final class PlainTraffic implements Traffic {
    private final Receiver receiver;
    private final StageClock clock;
    private final int blocks;
    private final int usesPerBlock;
    private final int bitsPerUse;
    private final Source source;
    private final LabelBatch decided;
    private final LabelErrors errors;

    PlainTraffic(long seed, Chain chain, StageClock clock) {
        Link link = chain.link();
        this.clock = clock;
        receiver = chain.receiver();
        blocks = chain.transmitter().precoder().blocks();
        usesPerBlock = link.uses() / blocks;
        bitsPerUse = link.alphabet().bitsPerUse();
        source = new Source(seed, chain.transmitter(), link.antennas());
        decided = link.newLabels();
        errors = new LabelErrors(link.alphabet(), blocks);
    }

    @Override
    public int parts() {
        return 1;
    }

    @Override
    public int blocksPerFrame() {
        return blocks;
    }

    @Override
    public int bitsPerBlock() {
        return usesPerBlock * bitsPerUse;
    }

    @Override
    public int uses(int blockOfFrame) {
        return usesPerBlock;
    }

    @Override
    public ComplexBatch send(long firstFrame, int part) {
        return source.vectors(firstFrame);
    }

    @Override
    public void receive(Observation observation, int part) {
        receiver.detect(observation, decided);
        clock.charge(StageClock.Step.RECEIVER);
        errors.clear();
        for (int block = 0; block < blocks; block++) {
            errors.add(source.labels(), decided, block * usesPerBlock, usesPerBlock, block);
        }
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
    public TrafficBuffers buffers() {
        return new TrafficBuffers(source.labels(), source.vectors(), decided, Optional.empty(), List.of());
    }
}
