package org.smradio.host.simulation.engine;

import org.smradio.api.signal.Alphabet;

/** Adds up the errors of one task, block by block. */
final class ErrorCounter {
    private final Alphabet alphabet;
    private final BitSource source;

    private long blocks;
    private long draws;
    private long blockErrors;
    private long bitErrors;
    private long squaredBitErrors;
    private long symbols;
    private long rawBitErrors;
    private long spatialBitErrors;
    private long symbolErrors;

    ErrorCounter(Alphabet alphabet, BitSource source) {
        this.alphabet = alphabet;
        this.source = source;
    }

    /** Adds {@code count} blocks of the source's batch in order, or fewer if the block errors reach {@code errorBudget}. */
    void add(int first, int count, long errorBudget) {
        int[] wrongBits = source.bitErrors();
        LabelErrors raw = source.rawErrors();
        int blocksPerFrame = source.blocksPerFrame();
        long earlierInFrame = 0;
        for (int block = first - first % blocksPerFrame; block < first - 1; block++) {
            earlierInFrame += wrongBits[block];
        }
        for (int block = first; block < first + count && blockErrors < errorBudget; block++) {
            int part = block % blocksPerFrame;
            long errors = wrongBits[block];
            earlierInFrame = part == 0 ? 0 : earlierInFrame + wrongBits[block - 1];
            blocks++;
            draws += part == 0 ? 1 : 0;
            blockErrors += Long.signum(errors);
            bitErrors += errors;
            // Over a frame's blocks, these add up to the square of the frame's errors.
            squaredBitErrors += errors * (errors + 2 * earlierInFrame);
            symbols += source.uses(part);
            rawBitErrors += raw.bits[block];
            spatialBitErrors += raw.spatialBits[block];
            symbolErrors += raw.symbols[block];
        }
    }

    long blocks() {
        return blocks;
    }

    long blockErrors() {
        return blockErrors;
    }

    ErrorTally tally() {
        return new ErrorTally(
                blocks,
                draws,
                blockErrors,
                blocks * source.bitsPerBlock(),
                bitErrors,
                squaredBitErrors,
                symbols * alphabet.bitsPerUse(),
                rawBitErrors,
                symbols * alphabet.streams() * alphabet.spatialBits(),
                spatialBitErrors,
                symbols,
                symbolErrors);
    }
}
