package org.smradio.host.simulation;

import java.util.List;
import org.smradio.host.experiment.Measurement;

/**
 * The spectrum of all antennas together. No ratio goes past {@link #FLOOR_DB}, where single precision ends.
 *
 * @param aclrLowerDb the power in the signal's channel over that in the next one below
 * @param evmDb the error's power over the signal's, after the receiver's filter and the best common gain
 * @param gainDb that gain
 * @param powerDb all radiated power, over that of an ideal transmitter
 */
public record PowerSpectrum(
        long blocks,
        double aclrLowerDb,
        double aclrUpperDb,
        double evmDb,
        double gainDb,
        double powerDb,
        List<Level> levels)
        implements Outcome {
    public static final double FLOOR_DB = 120;

    /**
     * The density at one frequency.
     *
     * @param channels from the middle of the signal, in units of the channel spacing
     * @param densityDb over the mean in the signal's channel
     */
    public record Level(double channels, double densityDb) {
        /** To the millihertz. */
        public double hz(Measurement.Spectrum measurement) {
            return Math.round(1000 * channels * measurement.spacingHz()) / 1000.0;
        }
    }

    /** The worse side. */
    public double aclrDb() {
        return Math.min(aclrLowerDb, aclrUpperDb);
    }

    public double evmPercent() {
        return 100 * Math.pow(10, evmDb / 20);
    }
}
