package org.smradio.host.simulation.engine;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.LabelBatch;

/** The receiver's wrong decisions in each block of a batch, {@code [lane][block of the lane]}. */
public final class LabelErrors {
    final int[] bits;
    final int[] spatialBits;
    final int[] symbols;

    private final Alphabet alphabet;
    private final int blocksPerLane;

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
        int[] sent = sentLabels.labels();
        int[] decided = decidedLabels.labels();
        int spatialMask = alphabet.spatialMask();
        int labelMask = (1 << alphabet.bitsPerStream()) - 1;
        int streams = alphabet.streams();
        int stride = streams * LANES;
        int start = firstUse * stride;
        int end = start + uses * stride;
        for (int lane = 0; lane < LANES; lane++) {
            int wrongBits = 0;
            int wrongSpatial = 0;
            int wrongSymbols = 0;
            int anyWrong = 0;
            int streamsLeft = streams;
            // One flat loop: a nested one over a single stream spends its time starting and ending.
            for (int at = start + lane; at < end; at += LANES) {
                int wrong = (sent[at] ^ decided[at]) & labelMask;
                wrongBits += Integer.bitCount(wrong);
                wrongSpatial += Integer.bitCount(wrong & spatialMask);
                anyWrong |= wrong;
                if (--streamsLeft == 0) {
                    wrongSymbols += -anyWrong >>> 31;
                    anyWrong = 0;
                    streamsLeft = streams;
                }
            }
            int block = lane * blocksPerLane + blockOfLane;
            bits[block] += wrongBits;
            spatialBits[block] += wrongSpatial;
            symbols[block] += wrongSymbols;
        }
    }
}
