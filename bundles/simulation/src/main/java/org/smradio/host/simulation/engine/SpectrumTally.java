package org.smradio.host.simulation.engine;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.smradio.host.simulation.PowerSpectrum;

/**
 * Sums of powers, in units of 2⁻⁴² of the nominal power.
 *
 * @param sums first those that the constants name, then the density in each step of frequency
 */
public record SpectrumTally(long blocks, List<Long> sums) implements Tally {
    static final double SCALE = 0x1p42;

    // Mean densities in three channels, the powers of the real and the ideal transmitter, and those that EVM compares.
    static final int LOWER = 0;
    static final int OWN = 1;
    static final int UPPER = 2;
    static final int RADIATED = 3;
    static final int IDEAL = 4;
    static final int WANTED = 5;
    static final int GOT = 6;
    static final int ERROR = 7;
    static final int FIRST_STEP = 8;

    static final int STEPS_PER_CHANNEL = 40;

    /** Steps on each side of the middle. */
    static final int REACH = 100;

    public static final int SIZE = FIRST_STEP + 2 * REACH + 1;

    static final SpectrumTally EMPTY = new SpectrumTally(0, Collections.nCopies(SIZE, 0L));

    @Override
    public SpectrumTally plus(Tally later) {
        SpectrumTally other = (SpectrumTally) later;
        return new SpectrumTally(
                blocks + other.blocks,
                IntStream.range(0, SIZE)
                        .mapToObj(i -> Math.addExact(sums.get(i), other.sums.get(i)))
                        .toList());
    }

    @Override
    public PowerSpectrum outcome() {
        // The error is got − wanted. Its part along the wanted signal is a change of gain, and the rest is distortion.
        double along = (sum(GOT) - sum(WANTED) - sum(ERROR)) / 2;
        double gain = 1 + along / sum(WANTED);
        double distortion = sum(ERROR) - along * along / sum(WANTED);
        return new PowerSpectrum(
                blocks,
                db(sum(OWN), sum(LOWER)),
                db(sum(OWN), sum(UPPER)),
                db(distortion, gain * gain * sum(WANTED)),
                db(gain * gain, 1),
                db(sum(RADIATED), sum(IDEAL)),
                IntStream.rangeClosed(-REACH, REACH)
                        .mapToObj(step -> new PowerSpectrum.Level(
                                (double) step / STEPS_PER_CHANNEL, db(sum(FIRST_STEP + REACH + step), sum(OWN))))
                        .toList());
    }

    private double sum(int index) {
        return (double) sums.get(index);
    }

    private static double db(double power, double reference) {
        double db = 10 * StrictMath.log10(Math.max(0, power) / reference);
        return Math.round(1000 * Math.max(-PowerSpectrum.FLOOR_DB, Math.min(PowerSpectrum.FLOOR_DB, db))) / 1000.0;
    }
}
