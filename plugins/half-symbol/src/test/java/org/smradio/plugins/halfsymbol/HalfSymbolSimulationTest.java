package org.smradio.plugins.halfsymbol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.host.simulation.CodedLinksTest;
import org.smradio.host.simulation.ErrorRates;
import org.smradio.host.simulation.EstimatedLinksTest;
import org.smradio.host.simulation.FrontEndRunTest;
import org.smradio.host.simulation.RepeatabilityTest;
import org.smradio.host.simulation.SpectrumTest;
import org.smradio.host.simulation.fixtures.Links;

/** The simulation's own tests, on the cases that need this plugin. */
class HalfSymbolSimulationTest {
    private static final String SWITCHED = "waveform={type: half-symbol, subcarriers: 32, cp: 4};receiver=pair-ml";

    private static final String SPECTRUM = """
            measure: spectrum
            stop: {blocks: 64}
            tx: 2
            modulation: qpsk
            precoder: sm
            waveform: {type: half-symbol, subcarriers: 128, fft: 256, cp: 32, sample_rate: 10 MHz}
            """;

    @Test
    void codedLinksDecodeAndDoNotDependOnHowTheWorkIsSplit() {
        List<String> shape = List.of(
                "waveform={type: half-symbol, subcarriers: 16, cp: 4}",
                "channel=rayleigh",
                "receiver=pair-ml",
                "code.k=40");
        new CodedLinksTest().withoutNoiseEveryCodewordArrives(shape);
        new CodedLinksTest().countsDoNotDependOnHowTheWorkIsSplit(shape);
    }

    @Test
    void anEstimateCostsLittle() {
        new EstimatedLinksTest()
                .anEstimateCostsLittleOnEveryWaveform(
                        "waveform: {type: half-symbol, subcarriers: 16, cp: 4}, channel: {type: rayleigh, taps: 2}, precoder: sm, receiver: pair-ml");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "precoder=lpsm; receiver=pair-ml; waveform={type: half-symbol, subcarriers: 8, cp: 2, sample_rate: 1e6}",
                "precoder=lpsm; receiver=pair-ml; waveform={type: half-symbol, subcarriers: 8, cp: 4, sample_rate: 1e6}; channel.coherence=static"
            })
    void anySplitOfTheBlocksAddsUpToTheWhole(String link) {
        new RepeatabilityTest().anySplitOfTheBlocksAddsUpToTheWhole(link);
    }

    @Test
    void impairmentsTooSmallToMatterChangeNoCount() {
        new FrontEndRunTest().faultsTooSmallToMatterChangeNoCount(SWITCHED);
    }

    @Test
    void impairedCountsDoNotDependOnThreadsOrLanes() {
        new FrontEndRunTest().countsDoNotDependOnThreadsOrLanes(SWITCHED + ";seed=2");
    }

    private static ErrorRates behindASwitch(String frontEnd) {
        return Links.simulate(FrontEndRunTest.point(SWITCHED + ";snr_db=30", frontEnd))
                .outcome();
    }

    @Test
    void aLateSwitchCausesErrorsAndALeakIsPartOfTheChannel() {
        ErrorRates leaky = behindASwitch("{switch_isolation_db: 0}");

        assertThat(behindASwitch("{switch_offset_samples: 3}").ber())
                .isGreaterThan(0.005 + behindASwitch("none").ber());
        // The halves still tell the antennas apart in time, so the receiver only needs to know the leak.
        assertThat(leaky.ber()).isLessThan(0.02);
    }

    @Test
    void aLeakOfTheSwitchIsItsEvm() {
        assertThat(SpectrumTest.measure(SPECTRUM, "front_end.switch_isolation_db=20")
                        .evmDb())
                .isCloseTo(-20, within(0.05));
        assertThat(SpectrumTest.measure(
                                SPECTRUM,
                                "waveform=flat",
                                "frame.pulse=time-limited",
                                "front_end.switch_isolation_db=20")
                        .evmDb())
                .isCloseTo(-20, within(0.05));
    }
}
