package org.smradio.host.simulation.engine;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Link;

/** Compares decided labels with those sent, block by block. */
final class ErrorCounter {
    private final Alphabet alphabet;
    private final int blocksPerLane;
    private final int usesPerBlock;

    // Of the present batch, [lane][block of the lane].
    private final int[] batchBitErrors;
    private final int[] batchSpatialErrors;
    private final int[] batchSymbolErrors;

    private long blocks;
    private long draws;
    private long blockErrors;
    private long bitErrors;
    private long squaredBitErrors;
    private long spatialBitErrors;
    private long symbolErrors;

    ErrorCounter(Link link, int blocksPerLane) {
        alphabet = link.alphabet();
        this.blocksPerLane = blocksPerLane;
        usesPerBlock = link.uses() / blocksPerLane;
        batchBitErrors = new int[LANES * blocksPerLane];
        batchSpatialErrors = new int[LANES * blocksPerLane];
        batchSymbolErrors = new int[LANES * blocksPerLane];
    }

    void reset() {
        draws = 0;
        blocks = 0;
        blockErrors = 0;
        bitErrors = 0;
        squaredBitErrors = 0;
        spatialBitErrors = 0;
        symbolErrors = 0;
    }

    /** Adds {@code count} blocks of the batch in order, or fewer if the block errors reach {@code errorBudget}. */
    void add(LabelBatch sent, LabelBatch decided, int first, int count, long errorBudget) {
        for (int part = 0; part < blocksPerLane; part++) {
            compare(sent.labels(), decided.labels(), part);
        }
        for (int block = first; block < first + count && blockErrors < errorBudget; block++) {
            int part = block % blocksPerLane;
            long errors = batchBitErrors[block];
            long earlierInLane = 0;
            for (int other = block - part; other < block; other++) {
                earlierInLane += batchBitErrors[other];
            }
            blocks++;
            draws += part == 0 ? 1 : 0;
            blockErrors += Long.signum(errors);
            bitErrors += errors;
            // Over a lane's blocks, these add up to the square of the lane's errors.
            squaredBitErrors += errors * (errors + 2 * earlierInLane);
            spatialBitErrors += batchSpatialErrors[block];
            symbolErrors += batchSymbolErrors[block];
        }
    }

    private void compare(int[] sent, int[] decided, int part) {
        int pointBits = alphabet.constellation().bits();
        int labelMask = (1 << alphabet.bitsPerStream()) - 1;
        int stride = alphabet.streams() * LANES;
        int start = part * usesPerBlock * stride;
        int end = start + usesPerBlock * stride;
        for (int lane = 0; lane < LANES; lane++) {
            int bits = 0;
            int spatial = 0;
            int symbols = 0;
            for (int use = start + lane; use < end; use += stride) {
                int anyWrong = 0;
                for (int at = use; at < use + stride; at += LANES) {
                    int wrong = (sent[at] ^ decided[at]) & labelMask;
                    bits += Integer.bitCount(wrong);
                    spatial += Integer.bitCount(wrong >>> pointBits);
                    anyWrong |= wrong;
                }
                symbols += Integer.signum(anyWrong);
            }
            int block = lane * blocksPerLane + part;
            batchBitErrors[block] = bits;
            batchSpatialErrors[block] = spatial;
            batchSymbolErrors[block] = symbols;
        }
    }

    long blocks() {
        return blocks;
    }

    long blockErrors() {
        return blockErrors;
    }

    ErrorTally tally() {
        long symbols = blocks * usesPerBlock;
        return new ErrorTally(
                blocks,
                draws,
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
