package org.smradio.plugins.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Training;

/** Errors are mean squares, over the noise variance of one sample. */
class AccuracyTest {
    private static final EstimatorPlugin LS = new LsPlugin();
    private static final EstimatorPlugin SMOOTHED = new SmoothedPlugin();
    private static final double SAMPLE_NS = 1e9 / Bench.RATE;

    /** Between samples, at both ends of the window, and one far below the others. */
    private static final List<Bench.Echo> SCATTERED =
            Bench.paths(new double[] {-255, 2345, 5200}, new double[] {0, -30, 0});

    private static final List<Bench.Echo> THREE_TAPS =
            Bench.paths(new double[] {0, 3 * SAMPLE_NS, 17 * SAMPLE_NS}, new double[] {0, -15, -21});

    private static double error(
            EstimatorPlugin plugin, EstimatorContext context, List<Bench.Echo> paths, double snrDb) {
        return Bench.mean(new Bench(plugin, context).errors(paths, Math.pow(10, -snrDb / 10), 2));
    }

    /** A, {@code [tone][echo]}. */
    private static ZMatrixRMaj responses(List<Double> tonesHz, double[] delaysSeconds) {
        ZMatrixRMaj a = new ZMatrixRMaj(tonesHz.size(), delaysSeconds.length);
        for (int k = 0; k < a.numRows; k++) {
            for (int echo = 0; echo < a.numCols; echo++) {
                double phase = -2 * Math.PI * tonesHz.get(k) * delaysSeconds[echo];
                a.set(k, echo, Math.cos(phase), Math.sin(phase));
            }
        }
        return a;
    }

    /** Of the Wiener filter that is told the echoes' delays and powers P: tr((AᴴA + N0·P⁻¹)⁻¹·AᴴA) over the tones. */
    private static double leastError(List<Double> tonesHz, List<Bench.Echo> paths, double noise) {
        ZMatrixRMaj a = responses(
                tonesHz, paths.stream().mapToDouble(Bench.Echo::seconds).toArray());
        ZMatrixRMaj gram = new ZMatrixRMaj(a.numCols, a.numCols);
        CommonOps_ZDRM.multTransA(a, a, gram);
        ZMatrixRMaj loaded = gram.copy();
        for (int i = 0; i < a.numCols; i++) {
            loaded.setReal(i, i, gram.getReal(i, i) + noise / paths.get(i).power());
        }
        ZMatrixRMaj ratio = gram.createLike();
        CommonOps_ZDRM.solve(loaded, gram, ratio);
        return IntStream.range(0, a.numCols)
                        .mapToDouble(i -> ratio.getReal(i, i))
                        .sum()
                / a.numRows;
    }

    @ParameterizedTest
    @CsvSource({"12, 8", "72, 1", "72, 3"})
    void lsKeepsTheNoiseOfTheLooksMean(int subcarriers, int looks) {
        assertThat(error(LS, Bench.tones(subcarriers, 1, looks), SCATTERED, 20))
                .isCloseTo(1.0 / looks, withinPercentage(6));
    }

    @Test
    void lsSharesTheNoiseAmongTheTaps() {
        assertThat(error(LS, Bench.taps(20, 75, 75, 2), THREE_TAPS, 40)).isCloseTo(1.0 / (75 * 2), withinPercentage(5));
    }

    @ParameterizedTest
    @ValueSource(ints = {96, 95, 92})
    void lsTapsEqualEjmlsLeastSquares(int used) {
        Bench bench = new Bench(LS, Bench.taps(18, 96, used, 1));
        bench.draw(THREE_TAPS, 0.1);
        bench.estimate();
        int place = bench.measured.offset(0, 2, 1) + 5;
        ZMatrixRMaj y = new ZMatrixRMaj(used, 1);
        for (int k = 0; k < used; k++) {
            int at = bench.measured.offset(k) + place;
            y.set(k, 0, bench.measured.re()[at], bench.measured.im()[at]);
        }
        double[] delays =
                IntStream.range(-2, 18).mapToDouble(tap -> tap / Bench.RATE).toArray();
        ZMatrixRMaj taps = new ZMatrixRMaj(delays.length, 1);
        CommonOps_ZDRM.solve(responses(bench.context.training().tonesHz(), delays), y, taps);
        for (int probe = 0; probe < 2 * 18; probe++) {
            int at = bench.gains.offset(probe) + place;
            assertThat((double) bench.gains.re()[at]).isCloseTo(taps.getReal(2 + probe % 18, 0), within(5e-4));
            assertThat((double) bench.gains.im()[at]).isCloseTo(taps.getImag(2 + probe % 18, 0), within(5e-4));
        }
    }

    @Test
    void lsInterpolatesWithoutAFloor() {
        assertThat(error(LS, Bench.tones(100, 2, 1), SCATTERED, 50)).isBetween(0.5, 1.1);
    }

    /** The window's 300·42/512 cells are what any filter that does not learn the profile would keep. */
    @ParameterizedTest
    @ValueSource(ints = {-5, 10, 30})
    void smoothedLiesBetweenAFilterThatKnowsTheProfileAndOneThatKnowsTheWindow(int snrDb) {
        EstimatorContext context = Bench.tones(300, 1, 1);
        double least = leastError(context.training().tonesHz(), Bench.EVA, Math.pow(10, -snrDb / 10.0));
        assertThat(error(SMOOTHED, context, Bench.EVA, snrDb))
                .isBetween(least, 2.3 * least)
                .isLessThan(0.8 * 42 / 512);
    }

    @Test
    void oneEchoCostsLittleInALongWindow() {
        List<Bench.Echo> single = Bench.paths(new double[] {333}, new double[] {0});
        assertThat(error(SMOOTHED, Bench.tones(300, 1, 1), single, 10)).isLessThan(6.5 / 300);
    }

    /** Without a floor, the error is at most the window's share of the dimensions: 7 of 12 in the first case. */
    @ParameterizedTest
    @CsvSource({"12, 1, 0.62", "73, 1, 0.2", "300, 2, 0.2", "700, 1, 0.11"})
    void smoothedHasNoFloorAt50DbEvenAtTheEdges(int subcarriers, int step, double most) {
        double[] errors = new Bench(SMOOTHED, Bench.tones(subcarriers, step, 1)).errors(SCATTERED, 1e-5, 1);
        assertThat(Bench.mean(errors)).isLessThan(most);
        // No tone is worse than under ls. Each error is a mean of 128, so it scatters by 9 %.
        assertThat(Arrays.stream(errors).max().orElseThrow()).isLessThan(1.3);
    }

    /** Least squares would keep the noise of all 129. */
    @ParameterizedTest
    @ValueSource(ints = {20, 50})
    void emptyTapsCostLittle(int snrDb) {
        double taps = 129 * 512 * error(SMOOTHED, Bench.taps(129, 512, 512, 1), THREE_TAPS, snrDb);
        assertThat(taps).isBetween(2.7, 5.0);
    }

    @Test
    void smoothedFindsTapsFromPartOfTheBand() {
        EstimatorContext context = Bench.taps(33, 128, 100, 1);
        assertThat(error(SMOOTHED, context, THREE_TAPS, 10)).isLessThan(0.005);
        assertThat(error(SMOOTHED, context, THREE_TAPS, 50)).isLessThan(0.05);
    }

    @Test
    void aFlatWaveformGetsTheMeanOfAllTonesInEveryUse() {
        List<Probe> probes = IntStream.range(0, 5)
                .<Probe>mapToObj(use -> new Probe.Tone(0, use))
                .toList();
        Training training = new Training(Bench.taps(1, 32, 32, 1).training().tonesHz(), 1, 2, 0, 0);
        EstimatorContext context =
                new EstimatorContext(new Antennas(8, 8), new Numerology(1, 0, 1, Bench.RATE), probes, training, true);
        for (EstimatorPlugin plugin : List.of(LS, SMOOTHED)) {
            assertThat(error(plugin, context, List.of(new Bench.Echo(0, 1)), 20))
                    .isCloseTo(2.0 / 32, withinPercentage(8));
        }
    }
}
