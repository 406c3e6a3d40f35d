package org.smradio.host.simulation;

import java.util.OptionalDouble;

/**
 * The counts of a point, and the rates that follow from them.
 *
 * @param spatialBits those of {@code bits} that choose a spatial vector; the rest choose a point
 * @param symbols channel uses
 * @param berLow with {@code berHigh}, a 95 % interval that allows for bursts. Without any error it is 0, and {@code
 *     berHigh} is an upper bound
 */
public record ErrorRates(
        long blocks,
        long blockErrors,
        long bits,
        long bitErrors,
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
        return rate(bitErrors - spatialBitErrors, bits - spatialBits);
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
