package org.smradio.host.experiment;

/**
 * A noise level, both ways.
 *
 * @param snrDb Es/N0 at one receive antenna
 * @param ebn0Db the same for one information bit
 */
public record Snr(double snrDb, double ebn0Db) {
    /** N0 of one complex sample, for a signal of unit energy. */
    public float noiseVariance() {
        return (float) StrictMath.pow(10, -snrDb / 10);
    }
}
