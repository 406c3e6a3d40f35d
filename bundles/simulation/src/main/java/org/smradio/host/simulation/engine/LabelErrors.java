package org.smradio.host.simulation.engine;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.LabelBatch;
import org.smradio.dsp.detection.Labels;

/** The receiver's wrong decisions in each block of a batch, {@code [lane][block of the lane]}. */
public final class LabelErrors {
    final int[] bits;
    final int[] spatialBits;
    final int[] symbols;

    private final Alphabet alphabet;
    private final int blocksPerLane;
    private final int[] counts = new int[3 * LANES];

    LabelErrors(Alphabet alphabet, int blocksPerLane) {
        this.alphabet = alphabet;
        this.blocksPerLane = blocksPerLane;
        bits = new int[LANES * blocksPerLane];
        spatialBits = new int[LANES * blocksPerLane];
        symbols = new int[LANES * blocksPerLane];
    }

    void clear() {
        Arrays.fill(bits, 0);
        Arrays.fill(spatialBits, 0);
        Arrays.fill(symbols, 0);
    }

    /** Adds the errors in some uses of each lane to one of its blocks. */
    void add(LabelBatch sentLabels, LabelBatch decidedLabels, int firstUse, int uses, int blockOfLane) {
        Arrays.fill(counts, 0);
        Labels.countErrors(alphabet, sentLabels, decidedLabels, firstUse, uses, counts);
        for (int lane = 0, block = blockOfLane; lane < LANES; lane++, block += blocksPerLane) {
            bits[block] += counts[lane];
            spatialBits[block] += counts[LANES + lane];
            symbols[block] += counts[2 * LANES + lane];
        }
    }
}
