package org.smradio.plugins.channels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.plugins.channels.AntennaCorrelation.CORRELATION;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Draws;
import org.smradio.dsp.stream.VectorOperations;

class CorrelationTest {
    private final RayleighPlugin rayleigh = new RayleighPlugin();

    private static Settings named(String word) {
        return Settings.NONE.with(CORRELATION, word);
    }

    /** By distance. The levels' values for 4 antennas are those that 3GPP prints. */
    static Stream<Arguments> cases() {
        List<Double> high = List.of(1.0, 0.9883, 0.9542, 0.8999);
        return Stream.of(
                Arguments.of(named("low"), List.of(1.0, 0.0), List.of(1.0, 0.0, 0.0)),
                Arguments.of(named("Medium"), List.of(1.0, 0.8748, 0.5856, 0.3), List.of(1.0, 0.9)),
                Arguments.of(named("high"), List.of(1.0), high),
                Arguments.of(named("0.5"), List.of(1.0, 0.5), List.of(1.0, 0.5, 0.25)),
                Arguments.of(named("1"), List.of(1.0, 1.0), List.of(1.0, 1.0, 1.0)),
                Arguments.of(named("high").with(AntennaCorrelation.TX_CORRELATION, 0.2), List.of(1.0, 0.2, 0.04), high),
                Arguments.of(
                        Settings.NONE.with(AntennaCorrelation.RX_CORRELATION, 0.7),
                        List.of(1.0, 0.0),
                        List.of(1.0, 0.7)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void everyTwoPairsHaveTheProductOfTheEndsCorrelations(Settings settings, List<Double> tx, List<Double> rx) {
        Channel channel = rayleigh.create(Links.flat(tx.size(), rx.size()), settings);
        ComplexBatch gains = new ComplexBatch(1, rx.size(), tx.size());
        int pairs = rx.size() * tx.size();
        double[][] measured = new double[pairs][pairs];
        Draws draws = new SeededDraws(4);
        int rounds = 2500;
        for (int round = 0; round < rounds; round++) {
            channel.draw(draws, gains);
            for (int one = 0; one < pairs; one++) {
                for (int other = 0; other < pairs; other++) {
                    measured[one][other] +=
                            VectorOperations.dot(gains.re(), one * LANES, gains.re(), other * LANES, LANES)
                                    + VectorOperations.dot(gains.im(), one * LANES, gains.im(), other * LANES, LANES);
                }
            }
        }
        for (int one = 0; one < pairs; one++) {
            for (int other = 0; other < pairs; other++) {
                double expected = rx.get(Math.abs(one / tx.size() - other / tx.size()))
                        * tx.get(Math.abs(one % tx.size() - other % tx.size()));
                assertThat(measured[one][other] / (rounds * LANES)).isCloseTo(expected, within(0.02));
            }
        }
    }

    @Test
    void aLargeArrayOfAllButEqualAntennasCanBeDrawn() {
        ComplexBatch gains = new ComplexBatch(1, 64, 8);
        Channel channel = rayleigh.create(Links.flat(8, 64), named("high"));
        channel.draw(new SeededDraws(1), gains);

        assertThat(Links.gain(gains, 0, 63, 7, 0)
                        .minus(Links.gain(gains, 0, 62, 7, 0))
                        .power())
                .isBetween(1e-9, 1e-3);
    }

    @Test
    void withoutCorrelationTheDrawsAreThePlainGaussians() {
        ComplexBatch gains = new ComplexBatch(1, 4, 2);
        ComplexBatch plain = gains.newLike();
        rayleigh.create(Links.flat(2, 4), Settings.NONE).draw(new SeededDraws(5), gains);
        new SeededDraws(5).gaussian(plain, 0, 1);

        assertThat(gains.re()).isEqualTo(plain.re());
        assertThat(gains.im()).isEqualTo(plain.im());
    }

    @ParameterizedTest
    @ValueSource(strings = {"hihg", "1.2", "-0.1", "0,5", "NaN", ""})
    void anyOtherWordIsRefused(String word) {
        Links.assertJudged(
                rayleigh.supports(Links.flat(2, 2), named(word)),
                Support.Verdict.IMPOSSIBLE,
                "correlation",
                "'" + word + "'",
                "low, medium, high");
    }
}
