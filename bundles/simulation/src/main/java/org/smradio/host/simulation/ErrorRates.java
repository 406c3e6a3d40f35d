package org.smradio.host.simulation;

import java.util.OptionalDouble;

/**
 * The counts of a point, and the rates that follow from them.
 *
 * @param blocks codewords, under a code
 * @param bits information bits
 * @param rawBits those that the receiver decided, before any decoder; without a code they are {@code bits}
 * @param spatialBits those of {@code rawBits} that choose a spatial vector; the rest choose a point
 * @param symbols channel uses, also before any decoder
 * @param berLow with {@code berHigh}, a 95 % interval that allows for bursts. Without any error it is 0, and {@code
 *     berHigh} is an upper bound
 */
public record ErrorRates(
        long blocks,
        long blockErrors,
        long bits,
        long bitErrors,
        long rawBits,
        long rawBitErrors,
        long spatialBits,
        long spatialBitErrors,
        long symbols,
        long symbolErrors,
        double berLow,
        double berHigh)
        implements Outcome {

    public double ber() {
        return (double) bitErrors / bits;
    }

    /** Empty where the link has no spatial bits. */
    public OptionalDouble berSpatial() {
        return rate(spatialBitErrors, spatialBits);
    }

    /** Empty where all bits are spatial. */
    public OptionalDouble berSymbol() {
        return rate(rawBitErrors - spatialBitErrors, rawBits - spatialBits);
    }

    public double ser() {
        return (double) symbolErrors / symbols;
    }

    public double bler() {
        return (double) blockErrors / blocks;
    }

    private static OptionalDouble rate(long errors, long trials) {
        return trials == 0 ? OptionalDouble.empty() : OptionalDouble.of((double) errors / trials);
    }
}
