package org.smradio.host.experiment;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * An SNR, as Es/N0 and as Eb/N0.
 *
 * @param snrDb Es/N0 at one receive antenna
 * @param ebn0Db the same for one information bit
 */
public record Snr(double snrDb, double ebn0Db) {
    /** The information bits in one channel use. The rounding undoes that of the logarithms. */
    public double bitsPerUse() {
        return BigDecimal.valueOf(StrictMath.pow(10, (snrDb - ebn0Db) / 10))
                .round(new MathContext(12))
                .doubleValue();
    }

    /** N0 of one complex sample, for a signal of unit energy. */
    public float noiseVariance() {
        return (float) StrictMath.pow(10, -snrDb / 10);
    }
}
