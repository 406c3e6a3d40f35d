package org.smradio.host.modem.air;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * One draw of a MIMO tapped delay line, in which each pair of antennas has a mean power of 1. Every path of every pair
 * is its own sum of sinusoids with Jakes' spectrum. A line of sight arrives with the first path. It turns at another
 * rate at each antenna of both ends, which keeps its singular values but leaves a receiver nothing constant to rely on.
 */
final class Multipath {
    /** Power delay profiles. All but the first are from 3GPP TS 36.101, annex B.2. */
    enum Profile {
        FLAT("0", "0"),
        EPA("0 30 70 90 110 190 410", "0 -1 -2 -3 -8 -17.2 -20.8"),
        EVA("0 30 150 310 370 710 1090 1730 2510", "0 -1.5 -1.4 -3.6 -0.6 -9.1 -7 -12 -16.9"),
        ETU("0 50 120 200 230 500 1600 2300 5000", "-1 -1 -1 0 0 0 -3 -5 -7");

        private final String nanoseconds;
        private final String decibels;

        Profile(String nanoseconds, String decibels) {
            this.nanoseconds = nanoseconds;
            this.decibels = decibels;
        }
    }

    /** The K factor of a channel without a line of sight. */
    static final double RAYLEIGH = Double.NEGATIVE_INFINITY;

    private static final int SINUSOIDS = 8;

    final int rx;
    final int tx;
    final double dopplerHz;

    /** In seconds, rising. */
    final double[] delays;

    /** {@code [rx][tx][path][sinusoid]}; the last sinusoid is the line of sight. */
    private final Sinusoid[][][][] sinusoids;

    private record Sinusoid(double amplitude, double phase, double hz) {}

    Multipath(Profile profile, int rx, int tx, double kFactorDb, double dopplerHz, long seed) {
        this.rx = rx;
        this.tx = tx;
        this.dopplerHz = dopplerHz;
        SplittableRandom random = new SplittableRandom(seed);
        delays = Arrays.stream(profile.nanoseconds.split(" "))
                .mapToDouble(each -> 1e-9 * Double.parseDouble(each))
                .toArray();
        double[] powers = Arrays.stream(profile.decibels.split(" "))
                .mapToDouble(each -> Air.linear(Double.parseDouble(each)))
                .toArray();
        double scattered = 1 / (1 + Air.linear(kFactorDb));
        double scale = scattered / Arrays.stream(powers).sum();
        double[] rxPhases = random.doubles(rx, 0, Air.TURN).toArray();
        double[] txPhases = random.doubles(tx, 0, Air.TURN).toArray();
        double[] rxShifts = random.doubles(rx, 0, Air.TURN).map(Math::cos).toArray();
        double[] txShifts = random.doubles(tx, 0, Air.TURN).map(Math::cos).toArray();
        sinusoids = new Sinusoid[rx][tx][delays.length][];
        for (int r = 0; r < rx; r++) {
            for (int t = 0; t < tx; t++) {
                for (int path = 0; path < delays.length; path++) {
                    sinusoids[r][t][path] = scatter(scale * powers[path], random);
                }
                // Columns of a DFT matrix are orthogonal. One antenna can tell two others apart only by their
                // gains, so these differ in size and stay half the angle between two QPSK points apart.
                double size = rx == 1 && tx == 2 ? (t == 0 ? 1.2 : 0.75) : 1;
                double phase = rx == 1 ? Air.TURN * t / 8 : Air.TURN * r * t / rx + txPhases[t];
                double directHz = dopplerHz * (rxShifts[r] + txShifts[rx == 1 ? 0 : t]) / 2;
                sinusoids[r][t][0] = Arrays.copyOf(sinusoids[r][t][0], SINUSOIDS + 1);
                sinusoids[r][t][0][SINUSOIDS] =
                        new Sinusoid(size * Math.sqrt(1 - scattered), phase + rxPhases[r], directHz);
            }
        }
    }

    /** Gaussian weights make the gain exactly Rayleigh, and uniform angles of arrival make its autocorrelation J0. */
    private Sinusoid[] scatter(double power, SplittableRandom random) {
        Sinusoid[] all = new Sinusoid[SINUSOIDS];
        for (int i = 0; i < SINUSOIDS; i++) {
            double angle = Math.PI * (i + random.nextDouble()) / SINUSOIDS;
            double amplitude = Math.sqrt(-Math.log(1 - random.nextDouble()) * power / SINUSOIDS);
            all[i] = new Sinusoid(amplitude, random.nextDouble(Air.TURN), dopplerHz * Math.cos(angle));
        }
        return all;
    }

    /** The real and imaginary part of a path's gain. */
    double[] gain(int r, int t, int path, double seconds) {
        double[] sum = new double[2];
        for (Sinusoid each : sinusoids[r][t][path]) {
            double phase = each.phase + Air.TURN * each.hz * seconds;
            sum[0] += each.amplitude * Math.cos(phase);
            sum[1] += each.amplitude * Math.sin(phase);
        }
        return sum;
    }

    /** The gains of {@link #gain} at the times 0, step, 2·step and so on, by recurrence: {@code [path][step]}. */
    Signal gains(int r, int t, double stepSeconds, int steps) {
        Signal gains = new Signal(delays.length, steps);
        for (int path = 0; path < delays.length; path++) {
            for (Sinusoid each : sinusoids[r][t][path]) {
                double radians = Air.TURN * each.hz * stepSeconds;
                Air.addTone(gains.re[path], gains.im[path], each.amplitude, each.phase, radians);
            }
        }
        return gains;
    }
}
