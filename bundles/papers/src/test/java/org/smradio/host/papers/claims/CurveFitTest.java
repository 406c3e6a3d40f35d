package org.smradio.host.papers.claims;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.host.reports.figure.Sample;

class CurveFitTest {
    private static final int TRIALS = 2000;

    /** At 0, 3 … 21 dB. */
    private static List<Sample> curve(DoubleFunction<Sample> point) {
        return IntStream.range(0, 8).mapToObj(i -> point.apply(3 * i)).toList();
    }

    private static Sample sample(double x, double rate, double decades) {
        return Sample.estimate(x, rate, rate / Math.pow(10, decades), rate * Math.pow(10, decades));
    }

    /** Falls by 2 decades in 10 dB, with a standard error of 0.03 decades. */
    private static List<Sample> noisy(Random random) {
        return curve(x -> sample(x, Math.pow(10, -0.2 * x + 0.03 * random.nextGaussian()), 1.96 * 0.03));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 2, 4})
    void aPowerLawGivesItsCrossingItsMarginAndItsOrder(double order) {
        List<Sample> curve = curve(x -> sample(x, Math.pow(10, -order * x / 10), 0.05));
        Estimate crossing = CurveFit.crossing(curve, 1e-2);
        assertThat(crossing.value()).isCloseTo(20 / order, within(1e-9));
        assertThat(crossing.low()).isCloseTo(19.5 / order, within(1e-9));
        assertThat(crossing.high()).isCloseTo(20.5 / order, within(1e-9));
        assertThat(CurveFit.slope(curve, 1).value()).isCloseTo(order, within(1e-9));
    }

    @Test
    void bpskOnRayleighCrossesWhereTheClosedFormDoes() {
        List<Sample> curve = curve(x -> Sample.exact(x, (1 - 1 / Math.sqrt(1 + Math.pow(10, -x / 10))) / 2));
        double exact = 10 * Math.log10(0.98 * 0.98 / (1 - 0.98 * 0.98));
        assertThat(CurveFit.crossing(curve, 1e-2).value()).isCloseTo(exact, within(0.02));
    }

    @Test
    void theIntervalsCoverTheTruth() {
        Random random = new Random(1);
        int crossings = 0;
        int slopes = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            List<Sample> curve = noisy(random);
            crossings += CurveFit.crossing(curve, 1e-2).within(10, 10) == Verdict.TOO_SHORT ? 1 : 0;
            slopes += CurveFit.slope(curve, 2).within(2, 2) == Verdict.TOO_SHORT ? 1 : 0;
        }
        assertThat((double) crossings / TRIALS).isGreaterThan(0.95);
        assertThat((double) slopes / TRIALS).isCloseTo(0.95, within(0.02));
    }

    @Test
    void aCurveThatDoesNotCrossGivesOnlyABound() {
        List<Sample> floor = curve(x -> sample(x, 0.05, 0.05));
        assertThat(CurveFit.crossing(floor, 1e-2).text(" dB")).isEqualTo("more than 21.00 dB");
        assertThat(CurveFit.crossing(floor, 0.3).text(" dB")).isEqualTo("less than 0.00 dB");
        assertThat(CurveFit.crossing(List.of(), 0.3)).isEqualTo(Estimate.UNKNOWN);
    }

    @Test
    void aPointWithoutErrorsBoundsTheCrossingButIsNeverInterpolated() {
        List<Sample> curve = List.of(sample(4, 0.02, 0.1), Sample.atMost(8, 1e-4));
        assertThat(CurveFit.crossing(curve, 1e-3)).isEqualTo(Estimate.between(4, 8));
        assertThat(CurveFit.crossing(curve, 1e-5)).isEqualTo(Estimate.between(4, Double.POSITIVE_INFINITY));
        assertThat(CurveFit.slope(curve, 1)).isEqualTo(Estimate.UNKNOWN);
    }

    @Test
    void aCrossingThatMayBeAFloorHasNoUpperEnd() {
        List<Sample> curve = List.of(sample(4, 1.2e-3, 0.02), sample(8, 0.9e-3, 0.3));
        assertThat(CurveFit.crossing(curve, 1e-3).high()).isInfinite();
    }

    @Test
    void theSlopeLeavesOutThePointsAboveItsLevel() {
        List<Sample> curve = curve(x -> sample(x, Math.min(0.1, Math.pow(10, 1 - 0.3 * x)), 0.05));
        assertThat(CurveFit.slope(curve, 0.05).value()).isCloseTo(3, within(1e-9));
    }

    @Test
    void marginsOfADifferenceAddAsSquares() {
        assertThat(Estimate.of(10, 0.3).minus(Estimate.of(12, 0.4)).text(" dB")).isEqualTo("−2.00 ± 0.50 dB");
    }

    @Test
    void aMeanOverSeedsHasTheIntervalOfStudentsT() {
        // The standard deviation is 1, and 4.30 / √3 = 2.48.
        assertThat(Estimate.mean(List.of(Estimate.of(7, 0.1), Estimate.of(8, 0.1), Estimate.of(9, 0.1)))
                        .text(""))
                .isEqualTo("8.00 ± 2.48");
        assertThat(Estimate.mean(List.of(Estimate.of(8, 0.1), Estimate.of(8, 0.3)))
                        .text(""))
                .isEqualTo("8.00 ± 0.20");
    }
}
