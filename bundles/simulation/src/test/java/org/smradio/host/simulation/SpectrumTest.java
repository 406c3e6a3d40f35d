package org.smradio.host.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Point;
import org.smradio.host.simulation.fixtures.Links;

public class SpectrumTest {
    /** So many subcarriers make a Gaussian signal. */
    private static final String OFDM = """
            measure: spectrum
            stop: {blocks: 300}
            modulation: 16qam
            waveform: {type: ofdm, subcarriers: 256, fft: 512}
            """;

    public static PowerSpectrum measure(String yaml, String... overrides) {
        return (PowerSpectrum) Links.simulate(Links.point(yaml, overrides), 2).outcome();
    }

    private static double db(double power) {
        return 10 * Math.log10(power);
    }

    @Test
    void gainAndPowerAreBussgangs() {
        PowerSpectrum spectrum = measure(OFDM, "front_end.pa_backoff_db=3");

        double gain = 0;
        double power = 0;
        for (double load = 0.0005; load < 30; load += 0.001) {
            double rapp = Math.pow(1 + Math.pow(load / Math.pow(10, 0.3), 2), -0.25);
            gain += 0.001 * Math.exp(-load) * load * rapp;
            power += 0.001 * Math.exp(-load) * load * rapp * rapp;
        }
        assertThat(spectrum.gainDb()).isCloseTo(db(gain * gain), within(0.03));
        assertThat(spectrum.powerDb()).isCloseTo(db(power), within(0.03));
    }

    /** x·(1 − c·|x|²) adds the power 2c² to a Gaussian, with the shape of the band convolved three times. */
    @Test
    void aWeakAmplifierGivesTheThirdOrderRegrowth() {
        PowerSpectrum spectrum = measure(OFDM, "front_end={pa_backoff_db: 30, pa_smoothness: 1}");

        double distortion = 2 * Math.pow(0.5e-3, 2);
        double aclr = -db(distortion * Math.pow(2 - 1 / 0.9, 3) / 6);
        assertThat(spectrum.evmDb()).isCloseTo(db(distortion * 2 / 3), within(0.3));
        assertThat(spectrum.aclrLowerDb()).isCloseTo(aclr, within(0.3));
        assertThat(spectrum.aclrUpperDb()).isCloseTo(aclr, within(0.3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{type: sc-fdma, subcarriers: 36}", "flat"})
    public void aLinearAmplifierLeaksNothing(String waveform) {
        PowerSpectrum spectrum = measure(OFDM, "waveform=" + waveform);

        assertThat(spectrum.aclrDb()).isGreaterThan(100);
        assertThat(spectrum.evmDb()).isLessThan(-100);
    }

    @Test
    void aSingleCarrierHasTheSpectrumOfItsPulse() {
        PowerSpectrum spectrum = measure(OFDM, "waveform=flat", "frame.rolloff=0.5", "stop.blocks=100000");

        for (PowerSpectrum.Level level : spectrum.levels()) {
            double symbolRates = Math.abs(level.channels()) * 1.5 / 0.9;
            double raisedCosine = Math.pow(Math.cos(Math.PI * Math.max(0, symbolRates - 0.25)), 2);
            if (symbolRates < 0.65) {
                assertThat(level.densityDb()).isCloseTo(db(1.5 * raisedCosine), within(0.4));
            }
        }
    }

    @Test
    void isTheSameOnAnyNumberOfThreads() {
        Point point = Links.point(OFDM, "front_end.pa_backoff_db=3");

        assertThat(Links.simulate(point, 3)).isEqualTo(Links.simulate(point, 1));
    }

    @Test
    void aSweepOfTheBackOffIsTheAxis() {
        assertThat(Links.read(OFDM).axis()).isEqualTo(Experiment.Axis.FREQUENCY);
        assertThat(Links.read(OFDM + "sweep: {front_end.pa_backoff_db: [3, 6]}").axis())
                .isEqualTo(Experiment.Axis.SWEEP);
    }

    @Test
    void refusesChannelsThatDoNotSuitTheSignal() {
        assertThatThrownBy(() -> Links.read(OFDM, "measure.spacing_hz=5")).hasMessageContaining("3840000 Hz wide");
        assertThatThrownBy(() -> Links.read(OFDM, "measure.spacing_hz=4e6", "measure.bandwidth_hz=5e6"))
                .hasMessageContaining("overlap");
    }
}
