package org.smradio.host.loopback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smradio.host.phy.config.FrontEndKeys.CFO_HZ;
import static org.smradio.host.phy.config.FrontEndKeys.CLOCK_PPM;
import static org.smradio.host.phy.config.FrontEndKeys.DELAY_SAMPLES;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.signal.Complex;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Ray;
import org.smradio.host.phy.Heard;
import org.smradio.host.phy.config.FrontEndKeys;

class ContinuityTest {
    private static Bench busy(double dopplerHz) {
        Bench bench = new Bench(2, 3)
                .with(CFO_HZ, 12_345.0)
                .with(CLOCK_PPM, -37.0)
                .with(DELAY_SAMPLES, 41.3)
                .with(FrontEndKeys.LINEWIDTH_HZ, 100.0)
                .with(FrontEndKeys.PA_BACKOFF_DB, 15.0)
                .with(FrontEndKeys.RX_SKEWS_SAMPLES, List.of(0.0, 0.4, -3.0))
                .with(FrontEndKeys.DROP_SAMPLES, 100)
                .with(FrontEndKeys.DROP_EVERY_SAMPLES, 7000);
        bench.snrDb = OptionalDouble.of(10);
        bench.channel = new Bench.Known(
                IntStream.range(0, 12)
                        .mapToObj(i -> new Ray(1.37e-6 * i, dopplerHz * Math.sin(i)))
                        .toList(),
                Coherence.STATIC,
                Bench::scattered);
        return bench;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 90})
    void howTheStreamIsCutChangesOnlyTheRounding(double dopplerHz) throws IOException {
        int[] lengths = new SplittableRandom(2).ints(40, 1, 1500).toArray();

        Heard whole = busy(dopplerHz).send(Heard::tone, Arrays.stream(lengths).sum());
        Heard cut = busy(dopplerHz).send(Heard::tone, lengths);

        assertThat(cut.length()).isEqualTo(whole.length());
        assertThat(cut.gaps).hasSize(whole.length() / 6900).isEqualTo(whole.gaps);
        cut.assertIs(0, whole.length(), 1e-5, whole::at);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 90})
    void replacingTheAirByItsLikeChangesNothing(double dopplerHz) throws IOException {
        Bench bench = busy(dopplerHz);
        Heard replaced = new Heard();
        SimulatedLink link = bench.link(replaced);
        for (int frame = 0; frame < 20; frame++) {
            link.write(Heard.frame(2, 696L * frame, 696, Heard::tone));
            for (int again = 0; again < frame % 3; again++) {
                bench.replaceIn(link);
            }
        }
        link.finish();

        Heard plain = bench.send(Heard::tone, 20 * 696);
        assertThat(replaced.length()).isEqualTo(plain.length());
        assertThat(replaced.gaps).isEqualTo(plain.gaps);
        // The clock's taps change at other samples.
        replaced.assertIs(0, plain.length(), 5e-3, plain::at);
    }

    @Test
    void aNewFrontEndStartsWithItsFrameAndFromTheOldPhaseAndTime() throws IOException {
        Bench bench = new Bench(1, 1).with(CFO_HZ, 1234.0).with(DELAY_SAMPLES, 300.0);
        Heard heard = new Heard();
        SimulatedLink link = bench.link(heard);
        link.write(Heard.frame(1, 0, 1000, Heard::tone));
        bench.with(CFO_HZ, 0.0)
                .with(CLOCK_PPM, 100.0)
                .with(FrontEndKeys.LEVEL_DB, -20.0)
                .replaceIn(link);
        link.write(Heard.frame(1, 1000, 1000, Heard::tone));
        link.finish();

        DoubleFunction<Complex> carrier = n -> Complex.polar(1, 2 * Math.PI * 1234e-6 * n);
        heard.assertIs(300, 1300, 1e-6, (rx, n) -> Heard.tone(0, n - 300).times(carrier.apply(n)));
        heard.assertIs(
                1300,
                2280,
                3e-4,
                (rx, n) -> Heard.tone(0, 1000 + (n - 1300) * 1.0001)
                        .times(carrier.apply(1300))
                        .times(0.1));
    }

    @Test
    void theOldChannelsEchoesOutliveIt() throws IOException {
        Bench bench = new Bench(1, 1);
        Channel wire = bench.channel;
        bench.channel =
                new Bench.Known(List.of(new Ray(30e-6, 0)), Coherence.STATIC, (draw, ray, rx, tx) -> Complex.ONE);
        Heard heard = new Heard();
        SimulatedLink link = bench.link(heard);
        link.write(Heard.frame(1, 0, 100, (tx, n) -> Complex.ONE));
        bench.channel = wire;
        bench.replaceIn(link);
        link.write(Heard.frame(1, 100, 100, (tx, n) -> new Complex(0, 1)));
        link.finish();

        heard.assertIs(0, 200, 0, (rx, n) -> new Complex(n >= 30 && n < 130 ? 1 : 0, n >= 100 ? 1 : 0));
    }
}
