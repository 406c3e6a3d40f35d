package org.smradio.host.phy.channel.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;
import org.smradio.api.Settings;
import org.smradio.api.signal.Batches;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Draws;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Ray;
import org.smradio.host.phy.Heard;
import org.smradio.host.phy.StreamBench;

class StreamChannelTest {
    private static List<Ray> rays(double dopplerHz, double... delays) {
        return IntStream.range(0, delays.length)
                .mapToObj(i -> new Ray(delays[i] / StreamBench.RATE, dopplerHz * Math.cos(i)))
                .toList();
    }

    /** The definition of a ray, in continuous time. */
    private static Complex through(
            List<Ray> rays, long draw, int transmitters, Heard.Signal sent, int rx, double time) {
        Complex sum = Complex.ZERO;
        for (int ray = 0; ray < rays.size(); ray++) {
            Complex turn = Complex.polar(1, 2 * Math.PI * rays.get(ray).dopplerHz() * time / StreamBench.RATE);
            for (int tx = 0; tx < transmitters; tx++) {
                Complex delayed = sent.at(tx, time - rays.get(ray).delaySeconds() * StreamBench.RATE);
                sum = sum.plus(delayed.times(turn).times(StreamBench.scattered(draw, ray, rx, tx)));
            }
        }
        return sum;
    }

    /** Many still paths go through the DFT; few or moving ones do not. */
    @ParameterizedTest
    @CsvSource({"1, 2, 2, 0", "2, 4, 14, 0", "5, 4, 14, 0", "2, 3, 4, 70", "2, 1, 3, 4000"})
    void raysActAsInContinuousTime(int tx, int rx, int paths, double dopplerHz) throws IOException {
        List<Ray> rays = rays(
                dopplerHz,
                new SplittableRandom(paths).doubles(paths, 0, 40).sorted().toArray());
        StreamBench bench = new StreamBench(tx, rx);
        bench.channel = new StreamBench.Known(rays, Coherence.STATIC, StreamBench::scattered);

        bench.send(Heard::tone, 9000, 3, 700)
                .assertIs(
                        60,
                        9680,
                        dopplerHz == 0 ? 2e-4 : 5e-4,
                        (antenna, time) -> through(rays, 0, tx, Heard::tone, antenna, time));
    }

    /** Each draw has other delays of up to 6 samples, and other shifts of up to 3 kHz. */
    private record Drawn(List<Double> possibleDelays) implements Channel.RandomRays {
        List<Ray> of(long draw) {
            return IntStream.range(0, 3)
                    .mapToObj(ray -> new Ray(
                            (possibleDelays.isEmpty() ? 3 + 3 * Math.sin(7.0 * draw + ray) : (draw + ray) % 3 * 3)
                                    / StreamBench.RATE,
                            3000 * Math.cos(draw + 2.0 * ray)))
                    .toList();
        }

        @Override
        public List<Ray> rays() {
            return Collections.nCopies(3, new Ray(6 / StreamBench.RATE, 3000));
        }

        @Override
        public Coherence coherence() {
            return Coherence.FRAME;
        }

        @Override
        public void draw(Draws draws, ComplexBatch gains, double[] delaysSeconds, double[] dopplersHz) {
            ((StreamBench.Table) StreamBench::scattered).fill(draws, gains);
            for (int i = 0; i < delaysSeconds.length; i++) {
                Ray ray = of(draws.index(i % Batches.LANES)).get(i / Batches.LANES);
                delaysSeconds[i] = ray.delaySeconds();
                dopplersHz[i] = ray.dopplerHz();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eachFrameHasItsOwnRandomDelaysAndShifts(boolean listed) throws IOException {
        Drawn channel = new Drawn(listed ? List.of(0.0, 3e-6, 6e-6) : List.of());
        StreamBench bench = new StreamBench(2, 2);
        bench.channel = channel;

        Heard heard = bench.send(Heard::tone, 2000, 2000, 2000);

        for (int frame = 0; frame < 3; frame++) {
            int draw = frame;
            heard.assertIs(
                    2000 * frame + 60,
                    2000 * frame + 1940,
                    1e-3,
                    (rx, time) -> through(channel.of(draw), draw, 2, Heard::tone, rx, time));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 60})
    void eachFrameHasItsOwnDrawAndItsLatePathsKeepIt(int taps) throws IOException {
        List<Ray> rays =
                rays(0, IntStream.range(0, taps).mapToDouble(tap -> 3.0 * tap).toArray());
        StreamBench bench = new StreamBench(2, 2);
        bench.channel = new StreamBench.Known(rays, Coherence.FRAME, StreamBench::scattered);
        int[] lengths = IntStream.range(0, 18).map(frame -> 50).toArray();

        Heard heard = bench.send(Heard::tone, lengths);

        assertThat(heard.length()).isEqualTo(900 + 3 * (taps - 1));
        heard.assertIs(
                0,
                heard.length(),
                1e-5,
                (rx, time) -> IntStream.range(0, lengths.length)
                        .mapToObj(frame -> through(
                                rays,
                                frame,
                                2,
                                (tx, t) -> Math.floorDiv(Math.round(t), 50) == frame ? Heard.tone(tx, t) : Complex.ZERO,
                                rx,
                                time))
                        .reduce(Complex.ZERO, Complex::plus));
    }

    @Test
    void blocksCountFromTheStartOfTheirFrameIfTheUserChoseThem() throws IOException {
        StreamBench bench = new StreamBench(1, 1);
        bench.channel = new StreamBench.Known(
                rays(0, 0), Coherence.BLOCK, (draw, ray, rx, tx) -> new Complex((double) draw, 0));
        Heard.Signal ones = (tx, time) -> Complex.ONE;

        bench.send(ones, 200, 200).assertIs(0, 400, 0, (rx, time) -> new Complex(Math.floor(time / 200), 0));
        bench.channelSettings = Settings.NONE.with(StreamBench.COHERENCE, Coherence.BLOCK);
        bench.send(ones, 200, 200)
                .assertIs(0, 400, 0, (rx, time) -> new Complex(time - time % 200 + Math.floor(time % 200 / 80), 0));
    }

    @Test
    void aDrawForEachUseNeedsUsesThatFollowEachOther() throws IOException {
        StreamBench bench = new StreamBench(1, 1);
        bench.channel =
                new StreamBench.Known(rays(0, 0), Coherence.USE, (draw, ray, rx, tx) -> new Complex((double) draw, 0));

        assertThatThrownBy(() -> bench.link(new Heard()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("32 uses");
        bench.numerology = new Numerology(1, 0, 1, StreamBench.RATE / 4);
        bench.send((tx, time) -> Complex.ONE, 200)
                .assertIs(0, 200, 0, (rx, time) -> new Complex(Math.floor(time / 4), 0));
    }

    private record Measured(StreamBench.Table table) implements Channel.Response {
        @Override
        public Coherence coherence() {
            return Coherence.STATIC;
        }

        @Override
        public void draw(Draws draws, ComplexBatch gains) {
            table.fill(draws, gains);
        }
    }

    /** The last cases have a bulk delay outside the prefix, which is taken out. */
    @ParameterizedTest
    @CsvSource({"1, 0", "2, 0", "1, 27", "1, -20"})
    void aResponseIsMetAtEveryProbe(int oversampling, double bulkDelay) throws IOException {
        StreamBench.Table response =
                (draw, probe, rx, tx) -> Complex.polar(1, -2 * Math.PI * StreamBench.probed(probe) * (bulkDelay + 0.3))
                        .plus(Complex.polar(0.5, rx - 2 * Math.PI * StreamBench.probed(probe) * (bulkDelay + 7.6)));
        StreamBench bench = new StreamBench(1, 2);
        bench.numerology = new Numerology(32, 16, 64, StreamBench.RATE / oversampling);
        bench.channel = new Measured(response);

        for (int probe = 0; probe < 32; probe += 3) {
            double frequency = StreamBench.probed(probe) / oversampling;
            Heard heard = bench.send((tx, time) -> Complex.polar(1, 2 * Math.PI * frequency * time), 200);
            for (int rx = 0; rx < 2; rx++) {
                Complex gain = heard.at(rx, 128).times(Complex.polar(1, -2 * Math.PI * frequency * 128));
                Complex expected = response.gain(0, probe, rx, 0);
                double error = bulkDelay == 0
                        ? Math.sqrt(gain.minus(expected).power())
                        : Math.sqrt(gain.power()) - Math.sqrt(expected.power());
                assertThat(error).isCloseTo(0, within(1e-3));
            }
        }
    }

    @Test
    void noiseInAResponseIsNotAmplifiedOutsideItsBand() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        StreamBench bench = new StreamBench(1, 1);
        bench.numerology = new Numerology(32, 8, 64, StreamBench.RATE);
        bench.channel =
                new Measured((draw, probe, rx, tx) -> Complex.polar(1, -2 * Math.PI * StreamBench.probed(probe) * 2.5)
                        .plus(Complex.polar(0.1, random.nextDouble(2 * Math.PI))));

        Heard heard = bench.send((tx, time) -> time == 50 ? Complex.ONE : Complex.ZERO, 100);

        // The band is half the rate, so a gain of 1 there alone has the energy 1/2.
        assertThat(100
                        * heard.mean(0, 100, n -> new Complex(heard.at(0, n).power(), 0))
                                .re())
                .isBetween(0.45, 1.0);
    }
}
