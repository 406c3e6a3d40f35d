package org.smradio.host.simulation.engine;

import org.smradio.dsp.random.LaneRandom;

/** Where a batch is in the run. Each lane holds the same part of its own frame, and the frames follow each other. */
final class Position {
    private final int parts;
    private long firstFrame;
    private int part;

    Position(int parts) {
        this.parts = parts;
    }

    void set(long frameOfLaneZero, int partOfFrame) {
        firstFrame = frameOfLaneZero;
        part = partOfFrame;
    }

    int part() {
        return part;
    }

    /** Gives each lane the stream of its block, counted as if the frames were sent one after the other. */
    void startForBlock(LaneRandom random) {
        random.start(firstFrame * parts + part, parts);
    }

    void startForFrame(LaneRandom random) {
        random.start(firstFrame, 1);
    }
}
