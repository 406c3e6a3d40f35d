package org.smradio.host.phy.channel;

import org.smradio.dsp.random.LaneRandom;

/** Where a batch is in the run. Each lane holds the same batch of its own frame, and the frames follow each other. */
final class Position {
    private final int batches;
    private long firstFrame;
    private int batch;

    /** For frames of this many batches. */
    Position(int batches) {
        this.batches = batches;
    }

    void set(long frameOfLaneZero, int batchOfFrame) {
        firstFrame = frameOfLaneZero;
        batch = batchOfFrame;
    }

    int batch() {
        return batch;
    }

    int batches() {
        return batches;
    }

    /** The index of a lane's block, counted as if the frames were sent one after the other. */
    long block(int lane) {
        return (firstFrame + lane) * batches + batch;
    }

    /** Gives each lane the random stream of its block. */
    void startForBlock(LaneRandom random) {
        random.start(block(0), batches);
    }

    /** Gives each lane the random stream of the first block of its frame. */
    void startForFirstBlock(LaneRandom random) {
        random.start(firstFrame * batches, batches);
    }

    void startForFrame(LaneRandom random) {
        random.start(firstFrame, 1);
    }
}
