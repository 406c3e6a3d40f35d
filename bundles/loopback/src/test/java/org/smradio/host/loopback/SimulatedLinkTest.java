package org.smradio.host.loopback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.host.phy.config.FrontEndKeys.CFO_HZ;
import static org.smradio.host.phy.config.FrontEndKeys.CLOCK_PPM;
import static org.smradio.host.phy.config.FrontEndKeys.DELAY_SAMPLES;
import static org.smradio.host.phy.config.FrontEndKeys.LEVEL_DB;

import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.signal.Complex;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Ray;
import org.smradio.host.phy.Heard;
import org.smradio.host.phy.config.FrontEndKeys;

/** How the link joins the channel and the front ends: delays, powers and frames. */
class SimulatedLinkTest {
    private final Bench bench = new Bench(2, 2);

    @Test
    void aWireGivesExactlyWhatWasSent() throws IOException {
        Heard heard = new Bench(2, 2).send(Heard::tone, 1, 30_000, 77, 9000);

        assertThat(heard.length()).isEqualTo(39_078);
        assertThat(heard.finished).isTrue();
        heard.assertIs(0, heard.length(), 1e-7, Heard::tone);
    }

    private static Complex silence(int channel, double time) {
        return Complex.ZERO;
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 0", "50e3, 40, 123.37", "-50e3, -40, 7", "0, 1000, 0.5", "3, -0.2, 20000"})
    void offsetsDelayAndSkewsActAsInContinuousTime(double cfoHz, double ppm, double delay) throws IOException {
        List<Double> txSkews = List.of(-16.0, 0.25);
        List<Double> rxSkews = List.of(-15.6, 16.0);
        bench.with(CFO_HZ, cfoHz)
                .with(CLOCK_PPM, ppm)
                .with(DELAY_SAMPLES, delay)
                .with(FrontEndKeys.TX_SKEWS_SAMPLES, txSkews)
                .with(FrontEndKeys.RX_SKEWS_SAMPLES, rxSkews);

        Heard heard = bench.send(Heard::tone, 10_000, 30_000);

        heard.assertIs(
                (int) delay + 60,
                (int) delay + 39_880,
                3e-3,
                (rx, n) -> Heard.tone(rx, n * (1 + ppm / 1e6) - delay - txSkews.get(rx) - rxSkews.get(rx))
                        .times(Complex.polar(1, 2 * Math.PI * cfoHz * n / Bench.RATE)));
        assertThat(heard.length() * (1 + ppm / 1e6) - delay - 40_000).isBetween(16.0, 51.0);
    }

    @Test
    void noiseIsWhiteAndIndependentAndHasItsPowerAfterAnyClock() throws IOException {
        bench.snrDb = OptionalDouble.of(10);
        bench.with(FrontEndKeys.RX_NOISE_DB, List.of(0.0, 3.0))
                .with(LEVEL_DB, 20.0)
                .with(CLOCK_PPM, 40.0);
        int count = 100_000;
        Heard heard = bench.send(SimulatedLinkTest::silence, count);

        double power = 10 * Bench.NOISE_AT_ZERO_DB;
        double error = 4 / Math.sqrt(count);
        assertThat(heard.correlation(0, 0, 0).re() / power).isCloseTo(1, within(error));
        assertThat(heard.correlation(1, 1, 0).re() / power).isCloseTo(Math.pow(10, 0.3), within(2 * error));
        assertThat(Math.sqrt(heard.correlation(0, 1, 0).power()) / power).isLessThan(1.5 * error);
        for (int lag : new int[] {1, 16, 2048}) {
            assertThat(Math.sqrt(heard.correlation(0, 0, lag).power()) / power).isLessThan(error);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 2, 3.3, 100})
    void theAmplifierFollowsRappsCurve(double smoothness) throws IOException {
        bench.with(FrontEndKeys.PA_BACKOFF_DB, 10.0).with(FrontEndKeys.PA_SMOOTHNESS, smoothness);
        // Half of the band is in use, and two amplifiers share the power.
        double saturation = Math.sqrt(10 * Bench.NOISE_AT_ZERO_DB / 2 / 2);
        DoubleUnaryOperator rapp = x -> x / Math.pow(1 + Math.pow(x / saturation, 2 * smoothness), 0.5 / smoothness);

        bench.send((tx, n) -> Complex.polar(n / 1000, n), 3000)
                .assertIs(0, 3000, 1e-5, (rx, n) -> Complex.polar(rapp.applyAsDouble(n / 1000), n));
    }

    @Test
    void eachFrameGetsTheNextDraw() throws IOException {
        bench.channel = new Bench.Known(
                List.of(new Ray(0, 0)), Coherence.FRAME, (draw, ray, rx, tx) -> new Complex(draw / 2.0, 0));

        bench.send((tx, time) -> Complex.ONE, 50, 50, 50)
                .assertIs(0, 150, 0, (rx, time) -> new Complex(Math.floor(time / 50), 0));
    }
}
