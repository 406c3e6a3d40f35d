package org.smradio.host.loopback.frontend;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.random.LaneRandom;

/** An endless run of circular Gaussians of power 1. Each depends only on the seed, the purpose and its time. */
final class Gaussians {
    /** Values made at a time. */
    static final int PAGE = 2048;

    private final LaneRandom random;
    private final ComplexBatch values = new ComplexBatch(1, PAGE / LANES);
    private long page = -1;

    Gaussians(long seed, String purpose) {
        random = new LaneRandom(seed, purpose);
    }

    /** Makes the page that holds a time, and gives that time's index in it. */
    int turnTo(long time) {
        if (time / PAGE != page) {
            page = time / PAGE;
            random.start(page * LANES, 1);
            random.gaussian(values, 0, 1);
        }
        return (int) (time % PAGE);
    }

    float[] re() {
        return values.re();
    }

    float[] im() {
        return values.im();
    }
}
