package org.smradio.host.phy.impairments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.smradio.host.phy.config.FrontEndKeys.ADC_BITS;
import static org.smradio.host.phy.config.FrontEndKeys.LEVEL_DB;

import java.io.IOException;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.Complex;
import org.smradio.host.phy.Heard;
import org.smradio.host.phy.StreamBench;
import org.smradio.host.phy.config.FrontEndKeys;

class StreamImpairmentsTest {
    private final StreamBench bench = new StreamBench(2, 2);

    @Test
    void gainsPhasesAndLevelMultiply() throws IOException {
        bench.with(FrontEndKeys.TX_GAINS_DB, List.of(0.0, -20.0))
                .with(FrontEndKeys.TX_PHASES_DEG, List.of(90.0, 30.0))
                .with(FrontEndKeys.RX_GAINS_DB, List.of(20.0, 0.0))
                .with(FrontEndKeys.RX_PHASES_DEG, List.of(0.0, 150.0))
                .with(LEVEL_DB, -20.0);

        bench.send(Heard::tone, 500)
                .assertIs(
                        0,
                        500,
                        1e-6,
                        (rx, n) -> Heard.tone(rx, n).times(rx == 0 ? new Complex(0, 1) : new Complex(-0.01, 0)));
    }

    @Test
    void phaseNoiseHasALorentzianLineAndIsSharedByTheAntennas() throws IOException {
        Heard heard = bench.with(FrontEndKeys.LINEWIDTH_HZ, 10e3).send((tx, n) -> Complex.ONE, 200_000);

        for (int lag : new int[] {0, 1, 10, 30, 100}) {
            double expected = Math.exp(-Math.PI * 10e3 * lag / StreamBench.RATE);
            assertThat(heard.correlation(0, 1, lag).re()).isCloseTo(expected, within(1e-6 + 0.04 * (1 - expected)));
        }
    }

    @Test
    void iqImbalanceGivesTheTextbookImageAndDcItsMean() throws IOException {
        bench.with(FrontEndKeys.IQ_GAIN_DB, 1.0)
                .with(FrontEndKeys.IQ_PHASE_DEG, 5.0)
                .with(FrontEndKeys.DC_I, 0.1)
                .with(FrontEndKeys.DC_Q, -0.2);
        Heard heard = bench.send(Heard::tone, 1000);

        double wanted = heard.mean(
                        0, 1000, n -> heard.at(0, n).times(Heard.tone(0, n).conjugate()))
                .power();
        double image =
                heard.mean(0, 1000, n -> heard.at(0, n).times(Heard.tone(0, n))).power();
        double g = Math.pow(10, 1 / 20.0);
        double cross = 2 * g * Math.cos(Math.toRadians(5));
        assertThat(image / wanted).isCloseTo((1 + g * g - cross) / (1 + g * g + cross), withinPercentage(0.01));
        assertThat(heard.mean(0, 1000, n -> heard.at(1, n))
                        .minus(new Complex(0.1, -0.2))
                        .power())
                .isLessThan(1e-12);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 8, 20})
    void theConverterRoundsAndClips(int bits) throws IOException {
        Heard.Signal loud = (tx, n) -> Complex.polar(1.3, n + tx);
        Samples sent = Heard.frame(2, 0, 2000, loud);
        double levels = 1 << (bits - 1);
        DoubleUnaryOperator convert = x -> Math.max(-levels, Math.min(levels - 1, Math.rint(x * levels))) / levels;

        bench.with(ADC_BITS, bits)
                .send(loud, 2000)
                .assertIs(
                        0,
                        2000,
                        0,
                        (rx, n) -> new Complex(
                                convert.applyAsDouble(sent.re(rx)[(int) n]),
                                convert.applyAsDouble(sent.im(rx)[(int) n])));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void droppedSamplesAreMissingAndReportedOnRequest(boolean reported) throws IOException {
        bench.with(FrontEndKeys.DROP_SAMPLES, 5000)
                .with(FrontEndKeys.DROP_EVERY_SAMPLES, 8000)
                .with(FrontEndKeys.DROP_REPORTED, reported);
        Heard heard = bench.send(Heard::tone, 17_000);

        assertThat(heard.length()).isEqualTo(7000);
        heard.assertIs(0, 7000, 1e-7, (rx, n) -> Heard.tone(rx, n + 5000 * Math.floor(n / 3000)));
        assertThat(heard.gaps).isEqualTo(reported ? List.of(List.of(3000L, 5000L), List.of(6000L, 5000L)) : List.of());
    }
}
