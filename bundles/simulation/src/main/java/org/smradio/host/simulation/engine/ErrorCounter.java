package org.smradio.host.simulation.engine;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Link;

/** Compares decided labels with those sent, block by block. */
final class ErrorCounter {
    private final Alphabet alphabet;
    private final int uses;

    // Of the present batch, by lane.
    private final int[] laneBitErrors = new int[LANES];
    private final int[] laneSpatialErrors = new int[LANES];
    private final int[] laneSymbolErrors = new int[LANES];

    private long blocks;
    private long blockErrors;
    private long bitErrors;
    private long squaredBitErrors;
    private long spatialBitErrors;
    private long symbolErrors;

    ErrorCounter(Link link) {
        alphabet = link.alphabet();
        uses = link.uses();
    }

    void reset() {
        blocks = 0;
        blockErrors = 0;
        bitErrors = 0;
        squaredBitErrors = 0;
        spatialBitErrors = 0;
        symbolErrors = 0;
    }

    /** Adds {@code count} lanes in order, or fewer if the block errors reach {@code errorBudget}. */
    void add(LabelBatch sent, LabelBatch decided, int firstLane, int count, long errorBudget) {
        compare(sent.labels(), decided.labels());
        for (int lane = firstLane; lane < firstLane + count && blockErrors < errorBudget; lane++) {
            int errors = laneBitErrors[lane];
            blocks++;
            blockErrors += Integer.signum(errors);
            bitErrors += errors;
            squaredBitErrors += (long) errors * errors;
            spatialBitErrors += laneSpatialErrors[lane];
            symbolErrors += laneSymbolErrors[lane];
        }
    }

    private void compare(int[] sent, int[] decided) {
        int pointBits = alphabet.constellation().bits();
        int labelMask = (1 << alphabet.bitsPerStream()) - 1;
        int stride = alphabet.streams() * LANES;
        for (int lane = 0; lane < LANES; lane++) {
            int bits = 0;
            int spatial = 0;
            int symbols = 0;
            for (int use = lane; use < sent.length; use += stride) {
                int anyWrong = 0;
                for (int at = use; at < use + stride; at += LANES) {
                    int wrong = (sent[at] ^ decided[at]) & labelMask;
                    bits += Integer.bitCount(wrong);
                    spatial += Integer.bitCount(wrong >>> pointBits);
                    anyWrong |= wrong;
                }
                symbols += Integer.signum(anyWrong);
            }
            laneBitErrors[lane] = bits;
            laneSpatialErrors[lane] = spatial;
            laneSymbolErrors[lane] = symbols;
        }
    }

    long blocks() {
        return blocks;
    }

    long blockErrors() {
        return blockErrors;
    }

    ErrorTally tally() {
        long symbols = blocks * uses;
        return new ErrorTally(
                blocks,
                blockErrors,
                symbols * alphabet.bitsPerUse(),
                bitErrors,
                squaredBitErrors,
                symbols * alphabet.streams() * alphabet.spatialBits(),
                spatialBitErrors,
                symbols,
                symbolErrors);
    }
}
