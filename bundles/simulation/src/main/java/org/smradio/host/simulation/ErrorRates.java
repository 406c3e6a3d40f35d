package org.smradio.host.simulation;

import java.util.OptionalDouble;
import org.smradio.host.experiment.Target;
import org.smradio.host.simulation.engine.ErrorTally;

/**
 * The counts of a point, and the rates that follow from them.
 *
 * @param berLow with {@code berHigh}, a 95 % interval that allows for bursts. Without any error it is 0, and {@code
 *     berHigh} is an upper bound
 * @param blerLow with {@code blerHigh}, the same for the BLER, where codewords that share a channel err together
 */
public record ErrorRates(ErrorTally counts, double berLow, double berHigh, double blerLow, double blerHigh)
        implements Outcome {
    @Override
    public long blocks() {
        return counts.blocks();
    }

    public long bitErrors() {
        return counts.bitErrors();
    }

    public double ber() {
        return (double) counts.bitErrors() / counts.bits();
    }

    /** Empty where the link has no spatial bits. */
    public OptionalDouble berSpatial() {
        return rate(counts.spatialBitErrors(), counts.spatialBits());
    }

    /** Empty where all bits are spatial. */
    public OptionalDouble berSymbol() {
        return rate(counts.rawBitErrors() - counts.spatialBitErrors(), counts.rawBits() - counts.spatialBits());
    }

    public double ser() {
        return (double) counts.symbolErrors() / counts.symbols();
    }

    public double bler() {
        return (double) counts.blockErrors() / counts.blocks();
    }

    /** The BER or the BLER, whichever the target is. */
    public double rateOf(Target target) {
        return target.ofBlocks() ? bler() : ber();
    }

    /** Whether the whole interval is below the target. */
    public boolean isBelow(Target target) {
        return (target.ofBlocks() ? blerHigh : berHigh) < target.rate();
    }

    private static OptionalDouble rate(long errors, long trials) {
        return trials == 0 ? OptionalDouble.empty() : OptionalDouble.of((double) errors / trials);
    }
}
