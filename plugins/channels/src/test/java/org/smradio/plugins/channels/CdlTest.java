package org.smradio.plugins.channels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Coherence;
import org.smradio.dsp.random.LaneRandom;

class CdlTest {
    private static final int BATCHES = 150;

    /** Four standard errors of a mean of 2,400 products, each of which has a variance of at most 1. */
    private static final double TOLERANCE = 4 / Math.sqrt(BATCHES * LANES);

    private static final List<CdlPlugin> MODELS = List.of(
            new CdlPlugin.CdlA(),
            new CdlPlugin.CdlB(),
            new CdlPlugin.CdlC(),
            new CdlPlugin.CdlD(),
            new CdlPlugin.CdlE());

    /** A 2×2 panel at the base station and three antennas in a row at the user, both turned and tilted. */
    private static Settings arrays(AntennaArray.Keys station, AntennaArray.Keys user) {
        return Settings.NONE
                .with(TdlPlugin.DELAY_SPREAD_NS, 300.0)
                .with(station.rows(), 2)
                .with(station.azimuth(), 30.0)
                .with(station.downtilt(), 10.0)
                .with(user.azimuth(), -50.0)
                .with(user.downtilt(), 20.0);
    }

    /**
     * The expected values are from NumPy: the tables' r.m.s. delay spread, and sums over their clusters of the mean of
     * e^{j2π·r·d} over all couplings, with the arrays turned by the matrix of equation 7.1-4. They are the correlations
     * with the first pair of antennas of the next column, the next row, the user's next antenna, the last pair, and the
     * user's next antenna after it has moved by 0.3 wavelengths.
     */
    @ParameterizedTest
    @CsvSource({
        "cdl-a, 300.0, -0.184 -0.478 0.439 0.067 -0.667 -0.153 -0.235 -0.464 0.501 0.284",
        "cdl-b, 300.0, -0.120 -0.387 0.809 -0.424 -0.151 0.346 0.012 -0.105 0.708 0.425",
        "cdl-c, 300.0, -0.557 -0.507 0.940 -0.208 -0.150 0.161 -0.333 0.206 0.715 0.169",
        "cdl-d, 298.1, 0.012 -0.937 0.995 0.026 -0.689 0.649 -0.920 -0.070 0.589 0.764",
        "cdl-e, 300.0, 0.047 -0.891 0.995 -0.059 -0.711 0.615 -0.897 0.009 0.576 0.717",
    })
    void hasTheTablesDelaySpreadAndCorrelations(String name, double spreadNs, String correlations) {
        CdlPlugin plugin = MODELS.get(name.charAt(4) - 'a');
        double[] expected = Arrays.stream(correlations.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        Settings settings = arrays(AntennaArray.TX, AntennaArray.RX)
                .with(AntennaArray.CARRIER_HZ, 299_792_458.0)
                .with(CdlPlugin.SPEED_KMH, 3.6)
                .with(CdlPlugin.HEADING_DEG, 40.0);
        Channel.RandomRays channel = (Channel.RandomRays) plugin.create(Links.ofdm(4, 3, 12), settings);
        ComplexBatch gains = new ComplexBatch(channel.rays().size(), 3, 4);
        double[] delays = new double[gains.count() * LANES];
        double[] shifts = new double[delays.length];
        int[][] pairs = {{0, 1}, {0, 2}, {1, 0}, {2, 3}, {1, 0}};
        double[] sums = new double[expected.length];
        double[] moments = new double[3];
        int batches = 4;
        for (int batch = 0; batch < batches; batch++) {
            channel.draw(new LaneRandom(batch, "channel"), gains, delays, shifts);
            // Ray by ray the random phases cancel, so few draws are enough.
            for (int at = 0; at < delays.length; at++) {
                Complex first = Links.gain(gains, at / LANES, 0, 0, at % LANES).conjugate();
                for (int i = 0; i < pairs.length; i++) {
                    Complex product = Links.gain(gains, at / LANES, pairs[i][0], pairs[i][1], at % LANES)
                            .times(first)
                            .times(Complex.polar(1.0 / batches / LANES, i == 4 ? 2 * Math.PI * 0.3 * shifts[at] : 0));
                    sums[2 * i] += product.re();
                    sums[2 * i + 1] += product.im();
                }
                for (int order = 0; order < 3; order++) {
                    moments[order] += first.power() * Math.pow(delays[at] * 1e9, order) / batches / LANES;
                }
            }
        }

        assertThat(moments[0]).isCloseTo(1, within(1e-5));
        assertThat(Math.sqrt(moments[2] - moments[1] * moments[1])).isCloseTo(spreadNs, within(0.06));
        assertThat(sums).containsExactly(expected, within(0.01));
    }

    @Test
    void aStillChannelIsTheSumOfEachClustersRaysAndFadesWithUnitPower() {
        Settings settings = arrays(AntennaArray.TX, AntennaArray.RX);
        Channel.Multipath still = (Channel.Multipath) MODELS.get(0).create(Links.ofdm(4, 3, 12), settings);
        Channel moving = MODELS.get(0).create(Links.ofdm(4, 3, 12), settings.with(CdlPlugin.SPEED_KMH, 3.0));
        ComplexBatch clusters = new ComplexBatch(23, 3, 4);
        ComplexBatch rays = new ComplexBatch(23 * 20, 3, 4);
        still.draw(new LaneRandom(1, "channel"), clusters);
        moving.draw(new LaneRandom(1, "channel"), rays);
        for (int cluster = 0; cluster < 23; cluster++) {
            Complex sum = IntStream.range(20 * cluster, 20 * cluster + 20)
                    .mapToObj(ray -> Links.gain(rays, ray, 2, 3, 5))
                    .reduce(Complex.ZERO, Complex::plus);
            assertThat(sum.minus(Links.gain(clusters, cluster, 2, 3, 5)).power())
                    .isLessThan(1e-11);
        }

        double[] powers = new double[BATCHES * LANES];
        LaneRandom random = new LaneRandom(2, "channel");
        for (int draw = 0; draw < powers.length; draw++) {
            int lane = draw % LANES;
            if (lane == 0) {
                still.draw(random, clusters);
            }
            powers[draw] = IntStream.range(0, 23)
                    .mapToObj(cluster -> Links.gain(clusters, cluster, 1, 2, lane))
                    .reduce(Complex.ZERO, Complex::plus)
                    .power();
        }
        assertThat(Arrays.stream(powers).average().orElseThrow()).isCloseTo(1, within(TOLERANCE));
        assertThat(Arrays.stream(powers).filter(power -> power < Math.log(2)).count() / (double) powers.length)
                .as("the median of Rayleigh fading")
                .isCloseTo(0.5, within(TOLERANCE / 2));
    }

    @Test
    void theUplinkIsTheTransposeOfTheDownlink() {
        CdlPlugin plugin = MODELS.get(3);
        Settings uplink =
                arrays(AntennaArray.RX, AntennaArray.TX).with(CdlPlugin.DIRECTION, CdlPlugin.Direction.UPLINK);
        ComplexBatch down = new ComplexBatch(14, 3, 4);
        ComplexBatch up = new ComplexBatch(14, 4, 3);
        plugin.create(Links.ofdm(4, 3, 12), arrays(AntennaArray.TX, AntennaArray.RX))
                .draw(new SeededDraws(1), down);
        plugin.create(Links.ofdm(3, 4, 12), uplink).draw(new SeededDraws(1), up);
        for (int i = 0; i < 14 * 12; i++) {
            Complex difference =
                    Links.gain(down, i / 12, i % 3, i % 4, 7).minus(Links.gain(up, i / 12, i % 4, i % 3, 7));
            assertThat(difference.power()).isLessThan(1e-11);
        }
    }

    @Test
    void refusesUnequalRowsAndACoherenceInMotion() {
        CdlPlugin plugin = MODELS.get(1);
        Links.assertJudged(
                plugin.supports(Links.ofdm(4, 3, 12), Settings.NONE.with(AntennaArray.RX.rows(), 2)),
                Support.Verdict.IMPOSSIBLE,
                "rx_rows",
                "3 antennas in 2 equal rows");
        Links.assertJudged(
                plugin.supports(
                        Links.ofdm(4, 3, 12),
                        Settings.NONE.with(CdlPlugin.SPEED_KMH, 30.0).with(FadingPlugin.COHERENCE, Coherence.BLOCK)),
                Support.Verdict.IMPOSSIBLE,
                "coherence",
                "speed_kmh is 30");
    }
}
