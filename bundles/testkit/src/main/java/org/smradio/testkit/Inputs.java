package org.smradio.testkit;

import java.util.List;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.view.BandedView;
import org.smradio.api.view.CellView;
import org.smradio.api.view.Observation;
import org.smradio.dsp.random.LaneRandom;

/** Random inputs in which each lane depends only on the number of its block. */
final class Inputs {
    private Inputs() {}

    static LaneRandom from(long firstBlock) {
        LaneRandom random = new LaneRandom(1, "contract");
        random.start(firstBlock, 1);
        return random;
    }

    static void gaussian(LaneRandom random, ComplexBatch batch, float variance) {
        batch.clear();
        random.addNoise(batch, variance);
    }

    /** The buffers of an observation, if it is of a kind that the kit knows. The first is what was received. */
    static List<ComplexBatch> buffers(Observation observation) {
        if (observation instanceof CellView cells) {
            return List.of(cells.received(), cells.channel());
        }
        return observation instanceof BandedView band ? List.of(band.received(), band.channel()) : List.of();
    }
}
