package org.smradio.host.reports.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ScaleTest {
    @Test
    void linearTicksAreRoundNumbers() {
        assertThat(labels(Scale.linear(List.of(-4.0, 9.0)))).containsExactly("−4", "−2", "0", "2", "4", "6", "8");
        assertThat(labels(Scale.linear(List.of(0.1, 0.7))))
                .containsExactly("0.1", "0.2", "0.3", "0.4", "0.5", "0.6", "0.7");
    }

    @Test
    void wholeValuesGetWholeTicks() {
        assertThat(labels(Scale.linear(List.of(1.0, 2.0, 4.0)))).containsExactly("1", "2", "3", "4");
        assertThat(labels(Scale.linear(List.of(4.0)))).containsExactly("3", "4", "5");
    }

    @Test
    void aLinearScaleHoldsAnyValuesWithAFewTicks() {
        Random random = new Random(1);
        for (int trial = 0; trial < 2000; trial++) {
            double size = Math.pow(10, random.nextInt(-9, 10));
            double first = size * random.nextGaussian();
            double second = trial % 10 == 0 ? first : size * random.nextGaussian();
            Scale scale = Scale.linear(List.of(first, second));

            assertThat(List.of(scale.fraction(first), scale.fraction(second)))
                    .allMatch(fraction -> fraction > 0 && fraction < 1);
            assertThat(scale.ticks()).as("%s and %s", first, second).hasSizeBetween(2, 11);
        }
    }

    @Test
    void valuesThatAllButUnderflowAreDrawnAtZero() {
        assertThat(labels(Scale.linear(List.of(0.0, Double.MIN_VALUE)))).contains("−1", "0", "1");
    }

    @Test
    void onlyPositiveValuesThatSpanDecadesUnevenlyGetALogarithmicScale() {
        assertThat(labels(Scale.linearOrLogarithmic(List.of(5.0, 70.0, 300.0))))
                .containsExactly("100", "101", "102", "103");
        assertThat(List.of(List.of(0.0, 5.0, 300.0), List.of(1.0, 2.0, 8.0), List.of(1.0, 50.0, 100.0)))
                .noneMatch(values -> Scale.linearOrLogarithmic(values).logarithmic());
    }

    @Test
    void probabilitiesGetWholeDecadesWithAFineGrid() {
        Scale scale = Scale.forProbabilities(List.of(Sample.exact(0, 0.05), Sample.estimate(1, 1.1e-3, 9e-4, 2e-3)));

        assertThat(labels(scale)).containsExactly("10−4", "10−3", "10−2", "10−1");
        assertThat(scale.minorTicks()).hasSize(3 * 8);
        assertThat(scale.fraction(1e-3)).isCloseTo(1.0 / 3, within(1e-12));
    }

    @Test
    void aNearlyEmptyTopDecadeIsHalved() {
        assertThat(Scale.forProbabilities(List.of(Sample.exact(0, 0.13), Sample.exact(1, 1e-4)))
                        .max())
                .isCloseTo(Math.sqrt(0.1), within(1e-12));
    }

    @Test
    void anIntervalDownToZeroAndAnArrowBothGetRoom() {
        assertThat(Scale.forProbabilities(List.of(Sample.estimate(0, 2e-3, 0, 5e-3)))
                        .min())
                .isCloseTo(1e-4, within(1e-16));
        assertThat(Scale.forProbabilities(List.of(Sample.exact(0, 0.1), Sample.atMost(1, 1.05e-5)))
                        .min())
                .isCloseTo(1e-6, within(1e-18));
    }

    private static List<String> labels(Scale scale) {
        return scale.ticks().stream().map(tick -> tick.label().text()).toList();
    }
}
