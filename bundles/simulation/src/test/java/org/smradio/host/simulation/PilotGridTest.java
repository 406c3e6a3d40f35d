package org.smradio.host.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.experiment.Point;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.engine.LinkSimulator;
import org.smradio.host.simulation.fixtures.Links;

class PilotGridTest {
    private static final String CODEWORD_OF_19_SYMBOLS = """
            {snr_db: 30, tx: 2, rx: 4, modulation: qpsk, precoder: sm, waveform: {type: sc-fdma, subcarriers: 36},
             channel: {type: etu, doppler_hz: 300}, estimator: smoothed, receiver: mmse, code: ldpc, stop: {blocks: 304}}""";

    @ParameterizedTest
    @ValueSource(strings = {"smoothed", "ls"})
    void theEstimateFollowsDopplerThroughACodeword(String estimator) {
        assertThat(Links.simulate(CODEWORD_OF_19_SYMBOLS, "estimator=" + estimator)
                        .blockErrors())
                .isZero();
    }

    @Test
    void pilotsTooFarApartLoseTheChannel() {
        assertThat(Links.simulate(CODEWORD_OF_19_SYMBOLS, "frame.pilot_spacing=60", "stop.blocks=48")
                        .blockErrors())
                .isGreaterThan(16);
    }

    /**
     * BPSK in Rayleigh fading errs with (1 − μ)/2, where μ is the correlation of the received value and the estimate. For
     * weights w on pilots at the times t, that follows from the autocorrelation J0(2π·f_D·τ).
     */
    @Test
    void interpolatedLeastSquaresMeetsItsClosedForm() {
        int spacing = 4;
        double noise = 0.02;
        double radiansPerUse = 2 * Math.PI * 0.08;
        double expected = 0;
        for (int use = 0; use < spacing; use++) {
            double u = (double) use / spacing;
            double[] w = {
                -u * (u - 1) * (u - 2) / 6,
                (u + 1) * (u - 1) * (u - 2) / 2,
                -(u + 1) * u * (u - 2) / 2,
                (u + 1) * u * (u - 1) / 6
            };
            double cross = 0;
            double power = 0;
            for (int i = 0; i < w.length; i++) {
                cross += w[i] * besselJ0(radiansPerUse * spacing * (i - 1 - u));
                power += w[i] * w[i] * noise;
                for (int j = 0; j < w.length; j++) {
                    power += w[i] * w[j] * besselJ0(radiansPerUse * spacing * (i - j));
                }
            }
            expected += (1 - cross / Math.sqrt(power * (1 + noise))) / 2 / spacing;
        }
        ErrorTally tally = Links.simulate("""
                {snr_db: 16.9897, modulation: bpsk, waveform: flat, channel: {type: rayleigh, doppler_hz: 80000},
                 frame: {pilot_spacing: 4}, estimator: ls, receiver: zf, stop: {blocks: 200000}}""");

        assertThat(Links.ber(tally)).isCloseTo(expected, within(4 * Links.standardError(tally)));
    }

    private static double besselJ0(double x) {
        double sum = 0;
        for (int step = 0; step < 100; step++) {
            sum += Math.cos(x * Math.sin(Math.PI * (step + 0.5) / 100));
        }
        return sum / 100;
    }

    /** An LLR of magnitude L is wrong with the probability 1/(1 + e^L). 200 errors scatter by 7 %. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "snr_db: 6, estimator: ls, channel: etu",
                "snr_db: 0, estimator: ls, channel: etu",
                "snr_db: 3, estimator: ls, channel: {type: etu, doppler_hz: 300}",
                "snr_db: 0, estimator: smoothed, channel: etu",
                "snr_db: 0, estimator: smoothed, channel: {type: etu, doppler_hz: 300}",
                "snr_db: 6, estimator: {type: noisy, error_variance: 0.2}, channel: etu"
            })
    void llrsAllowForTheEstimationError(String keys) {
        Point point = Links.point("{tx: 2, rx: 4, modulation: qpsk, precoder: sm, code: conv, receiver: ml,"
                + " waveform: {type: ofdm, subcarriers: 72}, " + keys + "}");
        LinkSimulator link = new LinkSimulator((Measurement.Errors) point.measurement(), true);
        float[] llrs = link.rx().llrs().values();
        double[] predictedAndWrong = new double[2];
        for (long frame = 0; predictedAndWrong[0] < 200; frame += 16) {
            link.run(frame, (float) Links.noiseVariance(point), batch -> {
                for (int at = 0; at < llrs.length; at++) {
                    if (Math.abs(llrs[at]) >= 4 && Math.abs(llrs[at]) < 8) {
                        predictedAndWrong[0] += 1 / (1 + Math.exp(Math.abs(llrs[at])));
                        predictedAndWrong[1] +=
                                (llrs[at] < 0 ? 1 : 0) ^ link.tx().bits()[batch * llrs.length + at];
                    }
                }
                return true;
            });
        }
        assertThat(predictedAndWrong[1] / predictedAndWrong[0]).isBetween(0.6, 1.4);
    }

    @Test
    void theOverheadIsThatOfOnePilotFromEachAntennaInEachGroupOrDraw() {
        assertThat(overhead()).isEqualTo(2.0 / (2 + 10));
        assertThat(overhead("frame.pilot_spacing=4", "estimator.pilots=3")).isEqualTo(6.0 / (6 + 4));
        assertThat(overhead("channel.doppler_hz=0")).isEqualTo(2.0 / (2 + 19));
        assertThat(overhead("estimator=perfect")).isZero();
    }

    private static double overhead(String... changes) {
        return ((Measurement.Errors)
                        Links.point(CODEWORD_OF_19_SYMBOLS, changes).measurement())
                .pilotOverhead();
    }

    @Test
    void pilotsThatCannotFollowTheDopplerGetAWarningWithASpacingThatCan() {
        assertThat(Links.read(CODEWORD_OF_19_SYMBOLS).warnings()).isEmpty();
        assertThat(Links.read(CODEWORD_OF_19_SYMBOLS, "channel.doppler_hz=1000").warnings())
                .singleElement()
                .asString()
                .contains("too far apart", "Set frame.pilot_spacing to 3 or less");
        assertThatThrownBy(() -> Links.read(CODEWORD_OF_19_SYMBOLS, "frame.pilot_spacing=5000"))
                .hasMessageContaining("too far apart");
    }
}
