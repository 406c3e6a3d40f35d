package org.smradio.host.simulation.engine;

import org.smradio.api.signal.Alphabet;

/** Adds up the errors of one task, block by block. */
final class ErrorCounter {
    private final Alphabet alphabet;
    private final BitSource source;

    private long blocks;
    private long draws;
    private long blockErrors;
    private long squaredBlockErrors;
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
        long bitsInFrame = 0;
        long blocksInFrame = 0;
        int part = first % blocksPerFrame;
        for (int block = first - part; block < first; block++) {
            bitsInFrame += wrongBits[block];
            blocksInFrame += Integer.signum(wrongBits[block]);
        }
        for (int block = first; block < first + count && blockErrors < errorBudget; block++) {

            long errors = wrongBits[block];
            long wrong = Long.signum(errors);
            if (part == 0) {
                draws++;
                bitsInFrame = 0;
                blocksInFrame = 0;
            }
            blocks++;
            blockErrors += wrong;
            bitErrors += errors;
            // Over a frame's blocks, these add up to the squares of the frame's errors.
            squaredBitErrors += errors * (errors + 2 * bitsInFrame);
            squaredBlockErrors += wrong * (wrong + 2 * blocksInFrame);
            bitsInFrame += errors;
            blocksInFrame += wrong;
            symbols += source.uses(part);
            rawBitErrors += raw.bits[block];
            spatialBitErrors += raw.spatialBits[block];
            symbolErrors += raw.symbols[block];
            part = part + 1 == blocksPerFrame ? 0 : part + 1;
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
                squaredBlockErrors,
                blocks * source.bitsPerBlock(),
                bitErrors,
                squaredBitErrors,
                symbols * alphabet.bitsPerUse(),
                rawBitErrors,
                symbols * alphabet.streams() * Integer.bitCount(alphabet.spatialMask()),
                spatialBitErrors,
                symbols,
                symbolErrors);
    }
}
