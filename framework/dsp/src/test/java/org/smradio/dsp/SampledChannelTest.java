package org.smradio.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Draws;
import org.smradio.api.stage.Ray;
import org.smradio.dsp.kernels.Kernels;
import org.smradio.dsp.random.LaneRandom;

class SampledChannelTest {
    private static final double RATE = 2e6;
    private static final Antennas ANTENNAS = new Antennas(1, 1);

    /** Path p has the gain 1 in lane p, and none in the others. */
    private record Paths(List<Ray> rays) implements Channel.Multipath {
        @Override
        public Coherence coherence() {
            return Coherence.STATIC;
        }

        @Override
        public void draw(Draws draws, ComplexBatch gains) {
            for (int path = 0; path < rays.size(); path++) {
                gains.set(gains.offset(path) + path, 1, 0);
            }
        }
    }

    private static Paths paths(double... samples) {
        return new Paths(Arrays.stream(samples)
                .mapToObj(delay -> new Ray(delay / RATE, 0))
                .toList());
    }

    private static ComplexBatch gains(Channel.Multipath channel) {
        ComplexBatch gains = new ComplexBatch(channel.rays().size(), 1, 1);
        channel.draw(new LaneRandom(1, "unused"), gains);
        return gains;
    }

    @Test
    void aChannelOfWholeSamplesIsLeftAlone() {
        Paths whole = paths(0, 1, 7 + 1e-9);
        assertThat(SampledChannel.of(whole, RATE, ANTENNAS)).isSameAs(whole);
    }

    @Test
    void everyPathKeepsItsPowerOnWholeSamplesFromZeroOn() {
        Channel.Multipath sampled = SampledChannel.of(paths(0, 0.03, 0.5, 2, 9.99), RATE, ANTENNAS);
        assertThat(sampled.rays().stream().map(ray -> SampledChannel.inSamples(ray, RATE)))
                .isSorted()
                .startsWith(0.0)
                .allMatch(delay -> delay == Math.rint(delay));
        float[] power = new float[LANES];
        ComplexBatch gains = gains(sampled);
        Kernels.MATRIX.addPower(gains, 0, LANES, gains.count(), power, 0);
        assertThat(Arrays.copyOf(power, 5)).containsExactly(new float[] {1, 1, 1, 1, 1}, within(1e-6f));
    }

    /** The window droops at the band's edges, so unit energy lifts the middle: by 10 % for half a sample. */
    @ParameterizedTest
    @CsvSource({"0.1, 3", "0.5, 3", "1.75, 2", "6.3, 0"})
    void inTheMiddleHalfOfTheBandAPathIsItsExactDelayWithAFlatGain(double delay, int lead) {
        Channel.Multipath sampled = SampledChannel.of(paths(delay), RATE, ANTENNAS);
        ComplexBatch gains = gains(sampled);
        double atCarrier = response(sampled, gains, 0).re();
        assertThat(atCarrier).isBetween(1.0, 1.13);
        for (int step = -5; step <= 5; step++) {
            double hz = step * RATE / 20;
            Complex exact = Complex.polar(atCarrier, -2 * Math.PI * hz * (delay + lead) / RATE);
            assertThat(Math.sqrt(response(sampled, gains, hz).minus(exact).power()))
                    .isLessThan(0.025);
        }
    }

    private static Complex response(Channel.Multipath channel, ComplexBatch gains, double hz) {
        Complex sum = Complex.ZERO;
        for (int ray = 0; ray < gains.count(); ray++) {
            double phase = -2 * Math.PI * hz * channel.rays().get(ray).delaySeconds();
            sum = sum.plus(Complex.polar(gains.re()[gains.offset(ray)], phase));
        }
        return sum;
    }

    @Test
    void aPathKeepsItsOwnDopplerShift() {
        Paths moving = new Paths(List.of(new Ray(0.5 / RATE, -70), new Ray(0.5 / RATE, 70)));
        Channel.Multipath sampled = SampledChannel.of(moving, RATE, ANTENNAS);
        ComplexBatch gains = gains(sampled);
        assertThat(sampled.rays()).hasSize(16);
        for (int ray = 0; ray < 16; ray++) {
            int own = sampled.rays().get(ray).dopplerHz() < 0 ? 0 : 1;
            assertThat(gains.re()[gains.offset(ray) + own]).isNotZero();
            assertThat(Math.abs(gains.re()[gains.offset(ray) + 1 - own])).isZero();
        }
    }
}
