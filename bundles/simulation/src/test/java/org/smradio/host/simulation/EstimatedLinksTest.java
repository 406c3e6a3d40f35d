package org.smradio.host.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;
import org.smradio.api.stage.Training;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Point;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.fixtures.Links;
import org.smradio.host.simulation.theory.TheoryLine;

public class EstimatedLinksTest {
    private static final String OFDM = """
            {snr_db: 10, modulation: bpsk, waveform: {type: ofdm, subcarriers: 48}, channel: epa, receiver: zf,
             estimator: ls, stop: {blocks: 20000}}""";

    /** BPSK in Rayleigh fading errs with (1 − μ)/2, where μ is the correlation of the received value and the estimate. */
    @Test
    void leastSquaresMeetsItsClosedForm() {
        Point point = Links.point(OFDM);
        Training training = Links.rx(point).training();
        double noise = Links.noiseVariance(point);
        double correlation = 1 / Math.sqrt((1 + noise) * (1 + noise * training.noiseGain() / training.looks()));

        ErrorTally tally = Links.simulate(point);
        assertThat(Links.ber(tally)).isCloseTo((1 - correlation) / 2, within(4 * Links.standardError(tally)));
    }

    /** The same closed form, where the error has the variance N0/pilots, or the one that is given. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            flat                                 | ls                                  | 0.1
            flat                                 | {type: ls, pilots: 4}               | 0.025
            {type: ofdm, subcarriers: 12}        | {type: ls, pilots: 2}               | 0.05
            flat                                 | {type: noisy, error_variance: 0.2}  | 0.2
            {type: ofdm, subcarriers: 12}        | {type: noisy, error_variance: 0.2}  | 0.2
            flat                                 | {type: noisy, error_variance: 0}    | 0
            """)
    public void aPilotHasTheEnergyOfOneSymbol(String waveform, String estimator, double errorVariance) {
        ErrorTally tally = Links.simulate(
                OFDM.replace("{type: ofdm, subcarriers: 48}", waveform),
                "channel=rayleigh",
                "estimator=" + estimator,
                "stop.blocks=100000");
        double expected = (1 - 1 / Math.sqrt((1 + 0.1) * (1 + errorVariance))) / 2;

        assertThat(Links.ber(tally)).isCloseTo(expected, within(4 * Links.standardError(tally)));
    }

    /** NumPy gives 2.9e-2 for an error variance of N0. Estimating the noise of each antenna may add a little. */
    @ParameterizedTest
    @ValueSource(strings = {"flat", "{type: ofdm, subcarriers: 36}"})
    void flatAndOfdmGetTheSamePilots(String waveform) {
        ErrorTally tally = Links.simulate("""
                {snr_db: 8, tx: 4, rx: 4, modulation: qpsk, precoder: sm, channel: rayleigh, estimator: ls, receiver: ml,
                 stop: {block_errors: 6000}, waveform: %s}""".formatted(waveform));

        assertThat(Links.ber(tally)).isCloseTo(2.9e-2, within(0.05e-2 + 4 * Links.standardError(tally)));
    }

    @Test
    void noClosedFormOfPerfectCsiIsGivenForANoisyEstimate() {
        Curve curve = Links.read(OFDM, "estimator={type: noisy, error_variance: 0.1}", "theory=exact")
                .curves()
                .get(0);

        assertThatThrownBy(() -> TheoryLine.of(curve.bounds().get(0), curve.points(), Experiment.Axis.SNR))
                .hasMessageContaining("the receiver estimates the channel");
    }

    @Test
    void smoothingLiesBetweenLeastSquaresAndTheTruth() {
        List<Long> errors = Stream.of("perfect", "smoothed", "ls")
                .map(name -> Links.simulate(OFDM, "estimator=" + name, "stop.blocks=4000")
                        .bitErrors())
                .toList();

        assertThat(errors).isSorted().doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "waveform: {type: sc-fdma, subcarriers: 36}, channel: eva, precoder: sm, receiver: mmse",
                "waveform: {type: ofdm, subcarriers: 24}, channel: {type: etu, coherence: static}, precoder: sfbc, receiver: mmse",
                "waveform: flat, channel: etu, precoder: stbc, receiver: mmse"
            })
    public void anEstimateCostsLittleOnEveryWaveform(String stages) {
        String link = "{tx: 2, rx: 2, modulation: qpsk, stop: {blocks: 1000}, " + stages + "}";
        long perfect = Links.simulate(link, "snr_db=6").bitErrors();

        for (String estimator : List.of("estimator=ls", "estimator=smoothed")) {
            assertThat(Links.simulate(link, estimator, "snr_db=12").bitErrors())
                    .as(estimator)
                    .isLessThan(perfect);
            assertThat(Links.simulate(link, estimator, "snr_db=70").bitErrors())
                    .as(estimator)
                    .isZero();
        }
    }

    @Test
    void aChannelThatIsNewInEachUseCannotBeLearnt() {
        BadInputException refusal = assertThrows(
                BadInputException.class, () -> Links.read(OFDM, "channel=rayleigh", "channel.coherence=use"));

        assertThat(refusal.getMessage()).startsWith("--set channel.coherence=use: estimator ls cannot estimate");
    }
}
