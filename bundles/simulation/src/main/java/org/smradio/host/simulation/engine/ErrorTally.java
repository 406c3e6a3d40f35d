package org.smradio.host.simulation.engine;

import org.smradio.host.simulation.ErrorRates;

/**
 * Counts of errors.
 *
 * @param draws groups of blocks that are independent of each other; most often a group is one block
 * @param squaredBitErrors the sum over those groups of the square of each one's bit errors, which measures the bursts
 * @param rawBits with all that follows it, counted before any decoder
 */
public record ErrorTally(
        long blocks,
        long draws,
        long blockErrors,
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
    static final ErrorTally EMPTY = new ErrorTally(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);

    @Override
    public ErrorTally plus(Tally later) {
        ErrorTally other = (ErrorTally) later;
        return new ErrorTally(
                blocks + other.blocks,
                draws + other.draws,
                blockErrors + other.blockErrors,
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
        BurstInterval interval = BurstInterval.of(this);
        return new ErrorRates(
                blocks,
                blockErrors,
                bits,
                bitErrors,
                rawBits,
                rawBitErrors,
                spatialBits,
                spatialBitErrors,
                symbols,
                symbolErrors,
                interval.low(),
                interval.high());
    }
}
