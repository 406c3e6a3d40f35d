package org.smradio.host.phy.impairments;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.random.LaneRandom;

/** An endless run of circular Gaussians of power 1. Each depends only on the seed, the purpose and its time. */
final class GaussianStream {
    /** Values made at a time. */
    static final int PAGE = 2048;

    private final LaneRandom random;
    private final ComplexBatch values = new ComplexBatch(1, PAGE / LANES);
    private long page = Long.MIN_VALUE;

    GaussianStream(long seed, String purpose) {
        random = new LaneRandom(seed, purpose);
    }

    /** Makes the page that holds a time, and gives that time's index in it. */
    int turnTo(long time) {
        if (Math.floorDiv(time, PAGE) != page) {
            page = Math.floorDiv(time, PAGE);
            random.start(page * LANES, 1);
            random.gaussian(values, 0, 1);
        }
        return Math.floorMod(time, PAGE);
    }

    float[] re() {
        return values.re();
    }

    float[] im() {
        return values.im();
    }
}
