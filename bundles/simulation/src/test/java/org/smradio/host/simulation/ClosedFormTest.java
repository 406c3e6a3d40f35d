package org.smradio.host.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.view.CellView;
import org.smradio.host.experiment.Point;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.engine.LinkSimulator;
import org.smradio.host.simulation.fixtures.Links;

class ClosedFormTest {
    private static final int BITS = 2_000_000 * Links.EFFORT;

    private static double q(double x) {
        return NormalDistribution.of(0, 1).survivalProbability(x);
    }

    private static double linear(double db) {
        return Math.pow(10, db / 10);
    }

    /** BPSK with maximum-ratio combining of independent Rayleigh branches. */
    static double bpskOnRayleigh(double snr, int branches) {
        double p = (1 - Math.sqrt(snr / (1 + snr))) / 2;
        double sum = 0;
        double binomial = 1;
        for (int k = 0; k < branches; k++) {
            sum += binomial * Math.pow(p, branches) * Math.pow(1 - p, k);
            binomial *= (branches + k) / (k + 1.0);
        }
        return sum;
    }

    /** Four standard errors: a 95 % interval would fail correct code on one seed in twenty. */
    private static void assertMeets(ErrorTally tally, double expected) {
        assertThat(Links.ber(tally)).isCloseTo(expected, within(4 * Links.standardError(tally)));
        assertThat(Links.standardError(tally))
                .as("enough errors to prove anything")
                .isLessThan(0.03 * expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "flat | ml | 1",
                "{type: ofdm, subcarriers: 25} | zf | 25",
                "{type: sc-fdma, subcarriers: 60} | mmse | 60"
            })
    void qpskAnd16QamOnAwgn(String waveform, String receiver, int uses) {
        String link = "{ebn0_db: 6, channel: awgn, waveform: %s, receiver: %s}".formatted(waveform, receiver);
        double x = Math.sqrt(0.8 * linear(6));

        ErrorTally qpsk = Links.simulate(link, "modulation=qpsk", "stop.blocks=" + BITS / 2 / uses);
        ErrorTally qam = Links.simulate(link, "modulation=16qam", "stop.blocks=" + BITS / 4 / uses);

        assertMeets(qpsk, q(Math.sqrt(2 * linear(6))));
        assertMeets(qam, (3 * q(x) + 2 * q(3 * x) - q(5 * x)) / 4);
        assertThat((double) qam.symbolErrors() / qam.symbols())
                .isCloseTo(1 - Math.pow(1 - 1.5 * q(x), 2), withinPercentage(2));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4})
    void bpskOnRayleighBranches(int branches) {
        ErrorTally tally = Links.simulate(
                "{snr_db: 4, modulation: bpsk, waveform: flat, channel: rayleigh, receiver: ml}",
                "rx=" + branches,
                "stop.blocks=" + BITS);

        assertMeets(tally, bpskOnRayleigh(linear(4), branches));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "epa",
                "eva",
                "etu",
                "{type: rayleigh, taps: 8}",
                "{type: etu, coherence: use}",
                "{type: eva, coherence: frame}",
                "{type: etu, doppler_hz: 5}",
                "{type: taps, delays_ns: [0, 333], powers_db: [0, -3]}"
            })
    void eachOfdmSubcarrierFadesLikeOneRayleighPath(String channel) {
        ErrorTally tally = Links.simulate(
                "{snr_db: 5, rx: 2, modulation: bpsk, waveform: {type: ofdm, subcarriers: 12}, receiver: mmse}",
                "channel=" + channel,
                "stop.blocks=" + BITS / 20);

        assertMeets(tally, bpskOnRayleigh(linear(5), 2));
    }

    @Test
    void dopplerLeavesTheErrorFloorOfItsInterference() {
        // With the channel known at mid-symbol, a Jakes spectrum leaks (π·fd·T)²/6 of the power into other subcarriers.
        // It comes from the channel's slope, which is Gaussian and independent of its value.
        double leaked = Math.pow(Math.PI * 600 / 15_000, 2) / 6;

        ErrorTally tally = Links.simulate("""
                {snr_db: 90, modulation: bpsk, waveform: {type: ofdm, subcarriers: 64, fft: 64},
                 channel: {type: rayleigh, doppler_hz: 600}, receiver: zf, stop: {blocks: 1000000}}
                """);

        assertThat(Links.ber(tally)).isCloseTo(leaked / 4, within(4 * Links.standardError(tally) + 0.02 * leaked / 4));
    }

    @Test
    void aStaticChannelIsOneDrawForTheWholeRun() {
        Point point = Links.point(
                "{snr_db: 0, modulation: bpsk, waveform: flat, channel: {type: rayleigh, coherence: static}, receiver: zf, stop: {blocks: 400000}}");
        CellView view = (CellView) new LinkSimulator(Links.errors(point), true).observe(12_345, 1);
        double gain = Math.hypot(view.channel().re()[9], view.channel().im()[9]);

        assertMeets(Links.simulate(point), q(Math.sqrt(2) * gain));
    }
}
