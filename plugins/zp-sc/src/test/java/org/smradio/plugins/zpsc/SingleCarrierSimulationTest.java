package org.smradio.plugins.zpsc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.host.simulation.CodedLinksTest;
import org.smradio.host.simulation.ErrorRates;
import org.smradio.host.simulation.EstimatedLinksTest;
import org.smradio.host.simulation.FrontEndRunTest;
import org.smradio.host.simulation.RandomRaysTest;
import org.smradio.host.simulation.RepeatabilityTest;
import org.smradio.host.simulation.SignalPathsTest;
import org.smradio.host.simulation.SpectrumTest;
import org.smradio.host.simulation.TheoryKeyTest;
import org.smradio.host.simulation.fixtures.Links;
import org.smradio.host.simulation.plugins.MeasuredAdviceTest;

/** The simulation's own tests, on the cases that need this plugin. */
class SingleCarrierSimulationTest {
    private static final String SWITCHED = "waveform={type: zp-sc, symbols: 8, guard: 1};frame.pulse=time-limited";

    @Test
    void codedLinksDecodeAndDoNotDependOnHowTheWorkIsSplit() {
        List<String> shape = List.of(
                "waveform={type: zp-sc, symbols: 16, guard: 2}", "channel={type: rayleigh, taps: 3}", "estimator=ls");
        new CodedLinksTest().withoutNoiseEveryCodewordArrives(shape);
        new CodedLinksTest().countsDoNotDependOnHowTheWorkIsSplit(shape);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {type: cp-sc, symbols: 4, guard: 0}  | ls                                  | 0.025
            {type: zp-sc, symbols: 1, guard: 0}  | ls                                  | 0.1
            {type: zp-sc, symbols: 4, guard: 2}  | {type: noisy, error_variance: 0.2}  | 0.2
            """)
    void aPilotHasTheEnergyOfOneSymbol(String waveform, String estimator, double errorVariance) {
        new EstimatedLinksTest().aPilotHasTheEnergyOfOneSymbol(waveform, estimator, errorVariance);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "waveform: {type: cp-sc, symbols: 32, guard: 3}, channel: {type: rayleigh, taps: 4}, precoder: sm, receiver: mmse",
                "waveform: {type: zp-sc, symbols: 16, guard: 2}, channel: {type: rayleigh, taps: 3}, precoder: sm, receiver: pic"
            })
    void anEstimateCostsLittle(String link) {
        new EstimatedLinksTest().anEstimateCostsLittleOnEveryWaveform(link);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "waveform: {type: zp-sc, symbols: 8, guard: 3}, channel: {type: delay-doppler, doppler_hz: 5000}",
                "waveform: {type: zp-sc, symbols: 8, guard: 9}, channel: {type: delay-doppler, delays: fractional}"
            })
    void randomRaysKeepTheirResponseOnTheGrid(String air) {
        new RandomRaysTest().theGridGivesEachRaysResponseBeforeAndAfterTheDraw(air);
    }

    @Test
    void theShortcutForAShortPrefixEqualsTheSamples() {
        new SignalPathsTest()
                .theShortcutEqualsTheSamples(
                        "waveform: {type: cp-sc, symbols: 8, guard: 1}, channel: {type: rayleigh, taps: 3}");
    }

    @Test
    void anySplitOfTheBlocksAddsUpToTheWhole() {
        new RepeatabilityTest()
                .anySplitOfTheBlocksAddsUpToTheWhole(
                        "precoder=stbc; rx=2; receiver=pic-sic; waveform={type: zp-sc, symbols: 5, guard: 9}; channel.doppler_hz=9000");
    }

    @ParameterizedTest
    @ValueSource(strings = {"waveform={type: cp-sc, symbols: 8, guard: 1}", SWITCHED})
    void impairmentsTooSmallToMatterChangeNoCount(String link) {
        new FrontEndRunTest().faultsTooSmallToMatterChangeNoCount(link);
    }

    @Test
    void impairedCountsDoNotDependOnThreadsOrLanes() {
        new FrontEndRunTest().countsDoNotDependOnThreadsOrLanes(SWITCHED);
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
        assertThat(leaky.berSpatial().orElseThrow()).isCloseTo(0.5, within(0.05));
    }

    @Test
    void aLinearAmplifierLeaksNothing() {
        new SpectrumTest().aLinearAmplifierLeaksNothing("{type: zp-sc, symbols: 8, guard: 2}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cp-sc", "zp-sc"})
    void matchedFilterCombinesEqualTaps(String waveform) {
        assertThat(TheoryKeyTest.theory(
                        "waveform={type: " + waveform + ", symbols: 8, guard: 3}",
                        "channel.taps=3",
                        "rx=2",
                        "receiver=mmse",
                        "theory=matched-filter"))
                .isCloseTo(TheoryKeyTest.combined(Math.pow(10, 0.8) / 6, 6), withinPercentage(0.01));
    }

    @Test
    void theSampleRateAndTheGuardThatAreAdvisedAreAccepted(@TempDir Path folder) throws IOException {
        String link = MeasuredAdviceTest.LINK
                .formatted("{type: zp-sc, symbols: 4, guard: 1}", MeasuredAdviceTest.save(folder, "s4 r3 t2 k8"))
                .replace("20 kHz", "14285.714299999")
                .replace("receiver: ml", "receiver: mmse");
        Matcher rate =
                Pattern.compile("Set (\\S+) to (.*?) or less").matcher(MeasuredAdviceTest.advice(link, List.of()));
        assertThat(rate.find()).isTrue();
        String slower = rate.group(1) + "=" + rate.group(2);
        Matcher guard = Pattern.compile("guard or cp to (\\d+)")
                .matcher(Links.read(link, slower).warnings().toString());
        assertThat(guard.find()).isTrue();

        assertThat(Links.read(link, slower, "waveform.guard=" + guard.group(1)).warnings())
                .isEmpty();
    }
}
