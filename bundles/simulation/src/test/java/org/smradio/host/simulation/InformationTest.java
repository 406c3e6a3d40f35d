package org.smradio.host.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.Point;
import org.smradio.host.simulation.engine.Simulator;
import org.smradio.host.simulation.engine.Tally;
import org.smradio.host.simulation.engine.Task;
import org.smradio.host.simulation.fixtures.Links;

/** The measures {@code information} and {@code exit}, against quadrature and the theorems that they obey. */
class InformationTest {
    private static final String LINK = """
            {measure: information, snr_db: 0, modulation: bpsk, waveform: flat, channel: awgn, receiver: ml,
             stop: {blocks: 50000}}
            """;
    private static final String[] MIMO = {
        "tx=2", "rx=2", "precoder=vblast", "modulation=qpsk", "snr_db=4", "channel={type: rayleigh, coherence: use}"
    };

    private static String[] mimo(String... more) {
        return Stream.of(MIMO, more).flatMap(Stream::of).toArray(String[]::new);
    }

    private static InformationRates rates(String... overrides) {
        return (InformationRates)
                Links.simulate(Links.point(LINK, overrides), 1).outcome();
    }

    private static ExitCurve detector(String... overrides) {
        return (ExitCurve) Links.simulate(Links.point(LINK, overrides), 1).outcome();
    }

    /** Twice the interval is four standard errors. */
    private static void assertNear(Estimate measured, double expected, double widest) {
        double width = measured.high() - measured.low();
        assertThat(width).isLessThan(widest);
        assertThat(measured.value()).isCloseTo(expected, within(width));
    }

    private static double overGaussian(DoubleUnaryOperator f) {
        return IntStream.rangeClosed(-60, 60)
                .mapToDouble(i -> 0.1 * Math.exp(-0.005 * i * i) / Math.sqrt(2 * Math.PI) * f.applyAsDouble(0.1 * i))
                .sum();
    }

    /** Over a power gain with the density e⁻ᵍ, in steps of ln g. */
    private static double overRayleigh(DoubleUnaryOperator f) {
        return IntStream.rangeClosed(-40, 12)
                .mapToDouble(i -> Math.exp(0.25 * i))
                .map(g -> 0.25 * g * Math.exp(-g) * f.applyAsDouble(g))
                .sum();
    }

    /**
     * What PAM of unit energy carries in a real channel: its mutual information if {@code mask} has all the bits of a Gray
     * label, and otherwise that of the one bit.
     */
    private static double pam(int size, double snr, int mask) {
        double spacing = Math.sqrt(12.0 / (size * size - 1) * snr);
        double loss = 0;
        for (int i = 0; i < size; i++) {
            int sent = i;
            loss += overGaussian(noise -> {
                double all = 0;
                double alike = 0;
                for (int other = 0; other < size; other++) {
                    double p = Math.exp(-Math.pow(noise + spacing * (sent - other), 2) / 2);
                    all += p;
                    alike += ((sent ^ (sent >> 1) ^ other ^ (other >> 1)) & mask) == 0 ? p : 0;
                }
                return Math.log(all / alike) / Math.log(2);
            });
        }
        return Integer.bitCount(mask) - loss / size;
    }

    @ParameterizedTest
    @CsvSource({"bpsk,awgn,-2", "bpsk,rayleigh,3", "qpsk,awgn,5", "16qam,awgn,2", "16qam,awgn,12", "16qam,rayleigh,10"})
    void oneAntennaMeetsQuadrature(String modulation, String channel, double db) {
        double snr = Math.pow(10, db / 10);
        DoubleUnaryOperator mi = switch (modulation) {
            case "bpsk" -> g -> pam(2, 2 * snr * g, 1);
            case "qpsk" -> g -> 2 * pam(2, snr * g, 1);
            default -> g -> 2 * pam(4, snr * g, 3);
        };
        DoubleUnaryOperator bicm = modulation.equals("16qam") ? g -> 2 * (pam(4, snr * g, 1) + pam(4, snr * g, 2)) : mi;
        boolean fades = channel.equals("rayleigh");
        InformationRates rates = rates(
                "modulation=" + modulation,
                "snr_db=" + db,
                "channel=" + (fades ? "{type: rayleigh, coherence: use}" : channel));
        assertNear(rates.mi().orElseThrow(), fades ? overRayleigh(mi) : mi.applyAsDouble(1), 0.03);
        assertNear(rates.gmi(), fades ? overRayleigh(bicm) : bicm.applyAsDouble(1), 0.03);
        assertThat(rates.gmiUnscaled().value()).isCloseTo(rates.gmi().value(), within(1e-3));
        assertThat(rates.llrScale()).isCloseTo(1, within(0.05));
    }

    @Test
    void aPoorerReceiverSupportsLessOfTheSameInformation() {
        InformationRates ml = rates(mimo());
        InformationRates zf = rates(mimo("receiver=zf"));
        assertThat(zf.mi()).isEqualTo(ml.mi());
        assertThat(ml.gmi().high()).isLessThan(ml.mi().orElseThrow().low());
        // Zero forcing leaves each of the two streams a Rayleigh channel with half the power.
        assertNear(zf.gmi(), 2 * overRayleigh(g -> 2 * pam(2, Math.pow(10, 0.4) / 2 * g, 1)), 0.04);
    }

    /** On a flat channel, spreading is a rotation that changes nothing. */
    @Test
    void aShortSpreadBlockIsEnumeratedWholeAndALongOneIsNot() {
        InformationRates brief = rates(
                "modulation=qpsk", "receiver=mmse", "waveform={type: sc-fdma, subcarriers: 3}", "stop.blocks=2000");
        assertNear(brief.mi().orElseThrow(), 2 * pam(2, 1, 1), 0.08);
        InformationRates usual = rates(
                "modulation=qpsk", "receiver=mmse", "waveform={type: sc-fdma, subcarriers: 12}", "stop.blocks=2000");
        assertThat(usual.mi()).isEmpty();
        assertNear(usual.gmi(), 2 * pam(2, 1, 1), 0.04);
    }

    @Test
    void theEndsOfTheSnrRangeGiveNothingAndEverything() {
        InformationRates none = rates(mimo("snr_db=-100", "stop.blocks=100"));
        InformationRates all = rates(mimo("snr_db=200", "stop.blocks=100"));
        for (Estimate rate : List.of(none.gmi(), none.mi().orElseThrow())) {
            assertThat(rate.value()).isCloseTo(0, within(1e-3));
        }
        for (Estimate rate : List.of(all.gmi(), all.mi().orElseThrow())) {
            assertThat(rate.value()).isCloseTo(4, within(1e-3));
            assertThat(rate.low()).isCloseTo(4 * 0.97, within(1e-3));
        }
    }

    @Test
    void theIntervalCoversTheTruthWhereWholeBlocksFade() {
        Point point = Links.point(LINK, "channel=rayleigh", "snr_db=3");
        Simulator simulator = Simulator.of(point.measurement());
        double truth = overRayleigh(g -> pam(2, 2 * Math.pow(10, 0.3) * g, 1));
        long covered = IntStream.range(0, 1000)
                .mapToObj(run -> new Task(160L * run, 160, Long.MAX_VALUE, Links.noiseVariance(point)))
                .map(task -> ((InformationRates)
                                simulator.run(task, () -> false).tally().outcome())
                        .gmi())
                .filter(gmi -> gmi.low() <= truth && truth <= gmi.high())
                .count();
        assertThat(covered).isBetween(925L, 985L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"information", "{type: exit, steps: 3}"})
    void theSumsDoNotDependOnTheSplit(String measure) {
        // Multipath past the prefix makes the first lanes of a batch serve their neighbours.
        Point point = Links.point(
                LINK,
                mimo(
                        "measure=" + measure,
                        "channel=etu",
                        "waveform={type: ofdm, subcarriers: 12, fft: 512, cp: 4}",
                        "stop.blocks=50"));
        Simulator simulator = Simulator.of(point.measurement());
        float noise = point.snr().orElseThrow().noiseVariance();
        Tally parts = simulator
                .run(new Task(0, 7, Long.MAX_VALUE, noise), () -> false)
                .tally()
                .plus(simulator
                        .run(new Task(7, 43, Long.MAX_VALUE, noise), () -> false)
                        .tally());
        assertThat(Links.simulate(point, 3)).isEqualTo(parts);
    }

    /** Ashikhmin, Kramer and ten Brink: under erasure priors the area is the mutual information for each bit. */
    @Test
    void theAreaUnderAnExactDetectorsCurveIsItsMutualInformation() {
        ExitCurve curve = detector(mimo("measure={type: exit, priors: erasure, steps: 4}", "stop.blocks=20000"));
        InformationRates rates = rates(mimo("stop.blocks=20000"));
        double[] y = curve.levels().stream()
                .mapToDouble(level -> level.extrinsic().value())
                .toArray();
        // The curve is a cubic in the prior information, so Simpson's rule is exact.
        double area = (y[0] + 4 * y[1] + 2 * y[2] + 4 * y[3] + y[4]) / 12;
        assertThat(area).isCloseTo(rates.mi().orElseThrow().value() / 4, within(0.003));
        assertThat(4 * y[0]).isEqualTo(rates.gmi().value());
        // With perfect priors each bit is BPSK at a quarter of the power, over two Rayleigh branches.
        double bound = overRayleigh(g -> g * pam(2, Math.pow(10, 0.4) / 2 * g, 1));
        assertNear(curve.levels().get(4).extrinsic(), bound, 0.02);
    }

    @Test
    void aReceiverWithoutPriorsHasNoExitCurve() {
        assertThatThrownBy(() -> Links.read(LINK, mimo("measure=exit", "receiver=zf")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("takes no priors, which measure: exit needs", "ml");
    }
}
