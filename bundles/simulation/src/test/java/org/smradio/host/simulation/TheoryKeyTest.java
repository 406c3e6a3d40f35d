package org.smradio.host.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.Constellation;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Point;
import org.smradio.host.simulation.fixtures.Links;
import org.smradio.host.simulation.theory.TheoryLine;

/** The key theory against the textbook's formulas, brute force and simulation. */
public class TheoryKeyTest {
    private static final String LINK =
            "{snr_db: 8, waveform: flat, modulation: qpsk, precoder: none, channel: rayleigh, receiver: zf, theory: [exact]}";

    @Test
    void qpskAnd16QamOverAwgnFollowTheirFormulas() {
        for (int db : new int[] {-10, 0, 8, 16}) {
            double snr = Math.pow(10, db / 10.0);
            double a = Math.sqrt(snr / 5);
            assertThat(theory("channel=awgn", "snr_db=" + db)).isCloseTo(q(Math.sqrt(snr)), withinPercentage(0.01));
            assertThat(theory("channel=awgn", "snr_db=" + db, "modulation=16qam"))
                    .isCloseTo((3 * q(a) + 2 * q(3 * a) - q(5 * a)) / 4, withinPercentage(0.01));
        }
    }

    @Test
    void combiningZeroForcingAndAlamoutiFollowProakis() {
        for (int db : new int[] {0, 15, 40}) {
            double snr = Math.pow(10, db / 10.0);
            String level = "snr_db=" + db;
            assertThat(theory(level, "rx=3")).isCloseTo(combined(snr / 2, 3), withinPercentage(0.01));
            assertThat(theory(level, "tx=3", "rx=4", "precoder=vblast"))
                    .isCloseTo(combined(snr / 6, 2), withinPercentage(0.01));
            assertThat(theory(level, "tx=2", "rx=2", "precoder=stbc"))
                    .isCloseTo(combined(snr / 4, 4), withinPercentage(0.01));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"8psk", "16psk", "8qam", "32qam", "64qam"})
    void equalsTheNoiseDensitySummedOverAGrid(String modulation) {
        Point point = Links.point(LINK, "channel=awgn", "modulation=" + modulation);
        Constellation points = Links.rx(point).link().alphabet().constellation();
        double noise = Links.noiseVariance(point);
        double step = 0.02;
        double errors = 0;
        for (int i = 0; i < 300 * 300; i++) {
            // Turned, so that no boundary runs along the grid.
            Complex at =
                    new Complex(step * (i % 300) - 3, step * Math.floorDiv(i, 300) - 3).times(Complex.polar(1, 0.31));
            double[] distances = new double[points.size()];
            int decided = 0;
            for (int label = 0; label < distances.length; label++) {
                distances[label] = at.minus(points.points().get(0, label)).power();
                decided = distances[label] < distances[decided] ? label : decided;
            }
            for (int sent = 0; sent < distances.length; sent++) {
                errors += Integer.bitCount(sent ^ decided) * Math.exp(-distances[sent] / noise);
            }
        }
        double ber = errors * step * step / (Math.PI * noise * points.size() * points.bits());
        assertThat(theory("channel=awgn", "modulation=" + modulation)).isCloseTo(ber, withinPercentage(0.1));
    }

    @Test
    void boundsOfSpatialModulationEqualTheirSumsByHand() {
        // Of ±1 on one of two antennas: the other sign is 1 bit and d² = 4 away, the other antenna 1 or 2 bits and d² =
        // 2.
        double snr = Math.pow(10, 0.8);
        String sm =
                "{snr_db: 8, waveform: flat, tx: 2, rx: 2, modulation: bpsk, precoder: sm, channel: rayleigh, receiver: ml}";
        assertThat(first(sm, "theory=union"))
                .isCloseTo((combined(snr, 2) + 3 * combined(snr / 2, 2)) / 2, withinPercentage(0.01));
        assertThat(first(sm, "theory=matched-filter"))
                .isCloseTo((combined(snr, 2) + combined(snr / 2, 2)) / 2, withinPercentage(0.01));
        double simulated = Links.ber(Links.simulate(sm, "stop.blocks=200000"));
        assertThat(simulated).isBetween(first(sm, "theory=matched-filter"), first(sm, "theory=union"));
    }

    @Test
    void matchedFilterOnEtuIsTheMeanOverDrawsOfTheBandsEnergy() {
        // 3GPP TS 36.104, table B.2-4.
        double[] nanoseconds = {0, 50, 120, 200, 230, 500, 1600, 2300, 5000};
        double[] powers = DoubleStream.of(-1, -1, -1, 0, 0, 0, -3, -5, -7)
                .map(db -> Math.pow(10, db / 10))
                .toArray();
        double total = Arrays.stream(powers).sum();
        Complex[][] turns = new Complex[24][powers.length];
        for (int tone = 0; tone < turns.length; tone++) {
            for (int path = 0; path < powers.length; path++) {
                turns[tone][path] = Complex.polar(
                        Math.sqrt(powers[path] / total / 2), -2 * Math.PI * 15e3 * tone * nanoseconds[path] * 1e-9);
            }
        }
        Random random = new Random(1);
        int draws = 40_000;
        double sum = 0;
        for (int draw = 0; draw < draws; draw++) {
            List<Complex> gains = Stream.generate(() -> new Complex(random.nextGaussian(), random.nextGaussian()))
                    .limit(powers.length)
                    .toList();
            double energy = 0;
            for (Complex[] tone : turns) {
                Complex response = Complex.ZERO;
                for (int path = 0; path < powers.length; path++) {
                    response = response.plus(tone[path].times(gains.get(path)));
                }
                energy += response.power() / turns.length;
            }
            sum += q(Math.sqrt(Math.pow(10, 0.8) * energy));
        }
        String etu =
                "{snr_db: 8, precoder: none, modulation: qpsk, waveform: {type: sc-fdma, subcarriers: 24}, channel: etu, receiver: mmse}";
        assertThat(first(etu, "theory=matched-filter"))
                .isCloseTo(sum / draws, withinPercentage(2.5))
                .isLessThan(Links.ber(Links.simulate(etu, "stop.blocks=5000")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "modulation=32qam rx=2",
                "modulation=256qam channel=awgn rx=3",
                "modulation=8psk tx=2 precoder=stbc",
                "modulation=16qam tx=2 rx=3 precoder=vblast",
                "modulation=pi2bpsk waveform=ofdm waveform.subcarriers=12 channel=etu"
            })
    void simulationMeetsTheExactLine(String keys) {
        String[] overrides = (keys + " stop.blocks=100000").split(" ", -1);
        var tally = Links.simulate(LINK, overrides);
        assertThat(Links.ber(tally)).isCloseTo(theory(overrides), within(4 * Links.standardError(tally)));
    }

    @ParameterizedTest
    @CsvSource({
        "channel.k_factor_db=3, Rician, it: union.",
        "rx=2 channel.rx_correlation=0.5, correlated, it: union.",
        "code=conv waveform=ofdm waveform.subcarriers=72, has a code, theory: none",
        "channel.coherence=static, one draw, theory: none",
        "tx=2 rx=2 precoder=sm, spatial vector, 'union, matched-filter'",
        "tx=2 rx=2 precoder=vblast receiver=mmse, receiver zf, 'union, matched-filter'",
        "waveform=sc-fdma waveform.subcarriers=12 channel=etu, interfere, it: matched-filter.",
        "theory=shannon, shannon, 'exact, union, matched-filter'"
    })
    public void refusesWithTheReasonAndWhatApplies(String keys, String reason, String fix) {
        assertThatThrownBy(() -> theory(keys.split(" ", -1)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(reason, fix);
    }

    @Test
    void leavesThePointsAsTheyAre() {
        assertThat(Links.point(LINK).measurement())
                .isEqualTo(Links.point(LINK, "theory=none").measurement());
    }

    public static double theory(String... overrides) {
        return first(LINK, overrides);
    }

    private static double first(String yaml, String... overrides) {
        Experiment experiment = Links.read(yaml, overrides);
        Curve curve = experiment.curves().get(0);
        return TheoryLine.of(curve.bounds().get(0), curve.points(), experiment.axis())
                .levels()
                .get(0)
                .ber();
    }

    private static double q(double x) {
        return NormalDistribution.of(0, 1).survivalProbability(x);
    }

    /** BPSK with maximum-ratio combining of Rayleigh branches, each with this mean SNR. */
    public static double combined(double snr, int branches) {
        double mu = Math.sqrt(snr / (1 + snr));
        double sum = 0;
        double binomial = 1;
        for (int k = 0; k < branches; k++) {
            sum += binomial * Math.pow((1 + mu) / 2, k);
            binomial *= (branches + k) / (k + 1.0);
        }
        return Math.pow((1 - mu) / 2, branches) * sum;
    }
}
