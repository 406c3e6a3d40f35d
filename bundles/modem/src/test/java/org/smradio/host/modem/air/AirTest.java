package org.smradio.host.modem.air;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.smradio.host.modem.air.Multipath.Profile;

/** The model of the air against closed forms. */
class AirTest {
    private static final double RATE = 7.68e6;

    @ParameterizedTest(name = "J0({0}) = {1}")
    @CsvSource({"0, 1", "1, 0.7652", "2.4048, 0", "3.8317, -0.4028", "7.0156, 0.3001"})
    void scatterHasJakesAutocorrelationAndPairsAreUncorrelated(double radians, double bessel) {
        int draws = 4000;
        double same = 0;
        double other = 0;
        for (int seed = 0; seed < draws; seed++) {
            Multipath channel = new Multipath(Profile.FLAT, 2, 1, Multipath.RAYLEIGH, 100, seed);
            double[] first = channel.gain(0, 0, 0, 0);
            double[] later = channel.gain(0, 0, 0, radians / Air.TURN / 100);
            double[] beside = channel.gain(1, 0, 0, radians / Air.TURN / 100);
            same += (first[0] * later[0] + first[1] * later[1]) / draws;
            other += (first[0] * beside[0] + first[1] * beside[1]) / draws;
        }
        // Four standard errors.
        assertThat(same).isCloseTo(bessel, within(4 / Math.sqrt(draws)));
        assertThat(other).isCloseTo(0, within(4 / Math.sqrt(draws)));
    }

    /** A tone that is switched on for the whole test has a closed form behind any channel, clock and carrier. */
    @ParameterizedTest(name = "{0} at {1} Hz, offset {2} Hz")
    @CsvSource({"ETU, 300, 250e3, 0.37", "EPA, 2000, -1e6, -0.3", "EVA, 0, 0, 0.11"})
    void tonesArriveAsTheSumOfTheirPaths(Profile profile, double dopplerHz, double offsetHz, double cycles) {
        Multipath channel = new Multipath(profile, 2, 2, 0, dopplerHz, 1);
        Air air = new Air(channel, RATE, 2, 2);
        air.carrierOffsetHz = offsetHz;
        double[] tones = {cycles, -cycles / 2};
        Signal sent = new Signal(2, 30_000);
        for (int tx = 0; tx < 2; tx++) {
            Air.addTone(sent.re[tx], sent.im[tx], 1, 0, Air.TURN * tones[tx]);
        }
        Signal heard = air.carry(sent);
        double error = 0;
        double power = 0;
        for (int n = 10_000; n < 30_000; n += 37) {
            double re = 0;
            double im = 0;
            for (int tx = 0; tx < 2; tx++) {
                for (int path = 0; path < channel.delays.length; path++) {
                    double position = n * (1 + offsetHz / 5.8e9) - air.delay - channel.delays[path] * RATE;
                    double phase = Air.TURN * (tones[tx] * position + offsetHz * n / RATE);
                    double[] gain = channel.gain(1, tx, path, n / RATE);
                    re += gain[0] * Math.cos(phase) - gain[1] * Math.sin(phase);
                    im += gain[0] * Math.sin(phase) + gain[1] * Math.cos(phase);
                }
            }
            error += Math.pow(heard.re[1][n] - re, 2) + Math.pow(heard.im[1][n] - im, 2);
            power += re * re + im * im;
        }
        assertThat(10 * Math.log10(error / power)).isLessThan(-45);
    }

    @Test
    void theLeakGoesOnInSilenceAndItsPhaseIsAWienerProcess() {
        Air air = cable(1);
        air.leakDb = -20;
        air.linewidthHz = 200;
        Signal heard = air.carry(new Signal(1, 400_000));
        assertThat(power(heard, 0, heard.length())).isCloseTo(0.01, withinPercentage(0.1));
        int lag = 100;
        double sum = 0;
        for (int n = 0; n < 400_000; n += lag) {
            double step =
                    Math.atan2(heard.im[0][n + lag], heard.re[0][n + lag]) - Math.atan2(heard.im[0][n], heard.re[0][n]);
            sum += Math.pow(Math.IEEEremainder(step, Air.TURN), 2);
        }
        // Four standard errors of a variance from 4,000 steps.
        assertThat(sum / 4000).isCloseTo(Air.TURN * 200 * lag / RATE, withinPercentage(9));
    }

    @Test
    void spursBurstsAndNoiseHaveTheirLevels() {
        Air air = cable(4);
        air.spurDb = 5;
        air.spurHz = 1e6;
        assertThat(power(air.carry(new Signal(1, 1000)), 0, 1000)).isCloseTo(3.162, withinPercentage(0.1));

        air = cable(4);
        air.bursts.add(new Air.Burst(1e-3, 200e-6, 20));
        Signal heard = air.carry(new Signal(1, 20_000));
        int start = (int) Math.ceil(air.delay + 7680);
        assertThat(power(heard, start, start + 1536)).isCloseTo(100, withinPercentage(5));
        assertThat(power(heard, 0, start) + power(heard, start + 1536, heard.length()))
                .isZero();

        Signal noise = new Signal(4, 40_000);
        air.addNoise(noise, 10, RATE / 2);
        assertThat(power(noise, 0, noise.length())).isCloseTo(0.2, withinPercentage(1));

        air.addBursts(1000, 1e-4, 0, 10);
        assertThat((double) air.bursts.size()).isCloseTo(10_000, within(400.0));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("org.smradio.host.modem.air.ShippedLink#names")
    void theSnrIsTheOneThatTheModemDefines(String name) {
        ShippedLink link = new ShippedLink(name);
        Air air = link.air(link.room(0, 1), new SplittableRandom(1));
        assertThat(air.noiseVariance(0, link.bandHz)).isCloseTo(link.bench.modem.noiseAtZeroDb(), withinPercentage(1));
        // Silences, and the padding of zp-sc, lower a frame's mean power by up to 1 dB.
        Signal sent = link.send(0, 1);
        assertThat(power(sent, 0, sent.length()) * sent.antennas() / ShippedLink.POWER)
                .isBetween(0.75, 1.02);
    }

    /** A line of sight alone, for a signal of power 1. */
    private static Air cable(int rx) {
        return new Air(new Multipath(Profile.FLAT, rx, 1, 200, 0, 1), RATE, 1, 2);
    }

    /** The mean over the antennas. */
    private static double power(Signal signal, int from, int to) {
        double[] sums = new double[signal.antennas()];
        for (int antenna = 0; antenna < sums.length; antenna++) {
            for (int i = from; i < to; i++) {
                sums[antenna] += Math.pow(signal.re[antenna][i], 2) + Math.pow(signal.im[antenna][i], 2);
            }
        }
        return Arrays.stream(sums).average().orElseThrow() / (to - from);
    }
}
