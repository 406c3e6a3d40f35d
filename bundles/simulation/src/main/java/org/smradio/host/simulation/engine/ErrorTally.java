package org.smradio.host.simulation.engine;

import org.smradio.host.simulation.ErrorRates;

/**
 * Counts of errors.
 *
 * @param blocks codewords, under a code
 * @param draws groups of blocks that are independent of each other; most often a group is one block
 * @param squaredBlockErrors the sum over those groups of the square of each one's block errors
 * @param bits information bits
 * @param squaredBitErrors the sum over those groups of the square of each one's bit errors, which measures the bursts
 * @param rawBits those that the receiver decided, before any decoder; without a code they are {@code bits}
 * @param spatialBits those of {@code rawBits} that the alphabet counts as spatial; the rest choose points
 * @param symbols channel uses, or the alphabet's groups of them, also before any decoder
 */
public record ErrorTally(
        long blocks,
        long draws,
        long blockErrors,
        long squaredBlockErrors,
        long bits,
        long bitErrors,
        long squaredBitErrors,
        long rawBits,
        long rawBitErrors,
        long spatialBits,
        long spatialBitErrors,
        long symbols,
        long symbolErrors)
        implements Tally {
    static final ErrorTally EMPTY = new ErrorTally(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);

    @Override
    public ErrorTally plus(Tally later) {
        ErrorTally other = (ErrorTally) later;
        return new ErrorTally(
                blocks + other.blocks,
                draws + other.draws,
                blockErrors + other.blockErrors,
                squaredBlockErrors + other.squaredBlockErrors,
                bits + other.bits,
                bitErrors + other.bitErrors,
                squaredBitErrors + other.squaredBitErrors,
                rawBits + other.rawBits,
                rawBitErrors + other.rawBitErrors,
                spatialBits + other.spatialBits,
                spatialBitErrors + other.spatialBitErrors,
                symbols + other.symbols,
                symbolErrors + other.symbolErrors);
    }

    @Override
    public ErrorRates outcome() {
        BurstInterval ber = BurstInterval.ofBits(this);
        BurstInterval bler = BurstInterval.ofBlocks(this);
        return new ErrorRates(this, ber.low(), ber.high(), bler.low(), bler.high());
    }
}
