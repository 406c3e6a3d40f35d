package org.smradio.plugins.channels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.Support.Verdict.IMPOSSIBLE;
import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.plugins.channels.FadingPlugin.COHERENCE;
import static org.smradio.plugins.channels.FadingPlugin.DOPPLER_HZ;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Draws;
import org.smradio.api.stage.Ray;

class DopplerTest {
    private static final ChannelContext OFDM = Links.ofdm(1, 1, 36);

    private final RayleighPlugin rayleigh = new RayleighPlugin();

    private static Settings doppler(double hz) {
        return Settings.NONE.with(DOPPLER_HZ, hz);
    }

    /** J_n(x) by its power series, with digits enough for the cancellation at x = 100. */
    private static double bessel(int order, double x) {
        MathContext digits = new MathContext(70);
        BigDecimal half = BigDecimal.valueOf(x / 2);
        BigDecimal term = BigDecimal.ONE;
        for (int k = 1; k <= order; k++) {
            term = term.multiply(half).divide(BigDecimal.valueOf(k), digits);
        }
        BigDecimal sum = term;
        for (long k = 1; k < 30 + 2 * x; k++) {
            term = term.multiply(half.pow(2)).divide(BigDecimal.valueOf(-k * (k + order)), digits);
            sum = sum.add(term, digits);
        }
        return sum.doubleValue();
    }

    private static Complex gainAt(double seconds, List<Ray> rays, ComplexBatch gains, int lane) {
        Complex sum = Complex.ZERO;
        for (int ray = 0; ray < rays.size(); ray++) {
            Complex turn = Complex.polar(1, 2 * Math.PI * rays.get(ray).dopplerHz() * seconds);
            sum = sum.plus(Links.gain(gains, ray, 0, 0, lane).times(turn));
        }
        return sum;
    }

    @Test
    void theRaysAreTheFewestThatFollowJ0ToOnePartInTenMillion() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 60; trial++) {
            double x = trial % 2 == 0 ? random.nextDouble(99) : Math.pow(10, random.nextDouble(-4, 1));
            double hz = x / (2 * Math.PI * OFDM.seconds());
            List<Ray> rays = ((Channel.Multipath) rayleigh.create(OFDM, doppler(hz))).rays();

            for (int step = 1; step <= 8; step++) {
                double lag = OFDM.seconds() * step / 8;
                Complex correlation = rays.stream()
                        .map(ray -> Complex.polar(1.0 / rays.size(), 2 * Math.PI * ray.dopplerHz() * lag))
                        .reduce(Complex.ZERO, Complex::plus);
                assertThat(correlation.re()).isCloseTo(bessel(0, x * step / 8), within(1e-7));
                assertThat(correlation.im()).isCloseTo(0, within(1e-12));
            }
            assertThat(rays.size()).isGreaterThanOrEqualTo(2);
            if (rays.size() > 2) {
                assertThat(2 * bessel(2 * (rays.size() - 1), x)).isGreaterThan(1e-7);
            }
        }
    }

    @Test
    void drawnGainsHaveUnitPowerAndTheJakesAutocorrelation() {
        double hz = 10e3;
        Channel.Multipath channel =
                (Channel.Multipath) rayleigh.create(OFDM, doppler(hz).with(RayleighPlugin.TAPS, 2));
        ComplexBatch gains = new ComplexBatch(channel.rays().size(), 1, 1);
        Draws draws = new SeededDraws(2);
        int count = 1000 * LANES;
        for (double lag : new double[] {0, 0.2 * OFDM.seconds(), 0.53 * OFDM.seconds(), OFDM.seconds()}) {
            Complex sum = Complex.ZERO;
            for (int i = 0; i < count; i++) {
                if (i % LANES == 0) {
                    channel.draw(draws, gains);
                }
                Complex first = gainAt(0, channel.rays(), gains, i % LANES);
                sum = sum.plus(gainAt(lag, channel.rays(), gains, i % LANES).times(first.conjugate()));
            }
            // Four standard errors of a mean of products of unit Gaussians.
            assertThat(sum.re() / count).isCloseTo(bessel(0, 2 * Math.PI * hz * lag), within(4 / Math.sqrt(count)));
            assertThat(sum.im() / count).isCloseTo(0, within(4 / Math.sqrt(count)));
        }
    }

    @Test
    void eachFrameIsANewStretchAndTheRaysStayInOrderOfDelay() {
        LtePlugin.Etu etu = new LtePlugin.Etu();
        Settings settings = etu.complete(OFDM, doppler(300));
        Channel.Multipath channel = (Channel.Multipath) etu.create(OFDM, settings);

        assertThat(settings.find(COHERENCE)).isEmpty();
        assertThat(etu.supports(OFDM, settings)).isEqualTo(Support.yes());
        assertThat(channel.coherence()).isEqualTo(Coherence.FRAME);
        assertThat(channel.rays().stream().map(Ray::delaySeconds).toList())
                .hasSize(9 * 3)
                .isSorted();
    }

    @Test
    void zeroMeansNoDopplerAndGoesWithAnyCoherence() {
        Settings still = doppler(0).with(COHERENCE, Coherence.STATIC);

        assertThat(rayleigh.supports(OFDM, still)).isEqualTo(Support.yes());
        assertThat(((Channel.Multipath) rayleigh.create(OFDM, still)).rays()).containsExactly(new Ray(0, 0));
        assertThat(rayleigh.complete(OFDM, doppler(0)).get(COHERENCE)).isEqualTo(Coherence.FRAME);
    }

    @Test
    void dopplerTogetherWithCoherenceIsRefused() {
        Settings both = doppler(70).with(COHERENCE, Coherence.BLOCK);

        Links.assertJudged(
                rayleigh.supports(OFDM, both), IMPOSSIBLE, "coherence", "coherence is block", "doppler_hz is 70");
    }

    @Test
    void tooHighADopplerIsRefusedWithOneThatWorks() {
        Support support = rayleigh.supports(OFDM, doppler(1e9));
        double suggested = Double.parseDouble(support.fix().replaceAll("\\D", ""));

        Links.assertJudged(support, IMPOSSIBLE, "doppler_hz", "64 rays", "1000 MHz", "71.875 µs");
        assertThat(((Channel.Multipath) rayleigh.create(OFDM, doppler(suggested))).rays())
                .hasSize(64);
        assertThat(rayleigh.supports(OFDM, doppler(1.01 * suggested)).verdict()).isEqualTo(IMPOSSIBLE);
    }
}
