package org.smradio.plugins.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.smradio.api.signal.Batches.LANES;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.dsp.Rows;

/** What holds for both estimators on every kind of training. */
class RobustnessTest {
    private static final List<Bench.Echo> ECHOES =
            Bench.paths(new double[] {0, 5e9 / Bench.RATE}, new double[] {0, -6});

    static Stream<Named<Bench>> benches() {
        List<Named<EstimatorContext>> contexts = List.of(
                Named.of("12 tones", Bench.tones(12, 1, 1)),
                Named.of("every second tone, 3 looks", Bench.tones(72, 2, 3)),
                Named.of("taps", Bench.taps(9, 40, 40, 1)),
                Named.of("taps that leave only the looks for the noise", Bench.taps(8, 8, 8, 4)),
                Named.of("taps from part of the band", Bench.taps(9, 40, 32, 2)));
        return Stream.of(new LsPlugin(), new SmoothedPlugin())
                .flatMap(plugin -> contexts.stream()
                        .map(context -> Named.of(
                                plugin.describe().name() + ", " + context.getName(),
                                new Bench(plugin, context.getPayload()))));
    }

    @ParameterizedTest
    @MethodSource("benches")
    void eachAntennasNoiseIsUnbiased(Bench bench) {
        double[] noise = {1e-6, 1e-3, 0.1, 30};
        double[] ratios = new double[noise.length];
        int batches = 40;
        for (int batch = 0; batch < batches; batch++) {
            bench.draw(ECHOES, noise);
            bench.estimate();
            for (int at = 0; at < bench.variances.length; at++) {
                ratios[at / LANES] += bench.variances[at] / noise[at / LANES] / (batches * LANES);
            }
        }
        assertThat(ratios).containsExactly(new double[] {1, 1, 1, 1}, within(0.04));
    }

    @ParameterizedTest
    @MethodSource("benches")
    void theLevelDoesNotMatter(Bench bench) {
        bench.draw(ECHOES, 1e-3);
        bench.estimate();
        float[] gains = bench.gains.re().clone();
        float[] variances = bench.variances.clone();
        float level = 1;
        for (float step : new float[] {0x1p-20f, 0x1p34f}) {
            level *= step;
            Rows.scale(bench.measured, 0, step, 0, bench.measured, 0, bench.measured.re().length);
            bench.estimate();
            for (int at = 0; at < gains.length; at++) {
                assertThat(bench.gains.re()[at] / level).isCloseTo(gains[at], within(1e-5f));
            }
            for (int at = 0; at < variances.length; at++) {
                assertThat(bench.variances[at] / level / level).isCloseTo(variances[at], withinPercentage(0.01));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("benches")
    void aDeadAntennaCountsAsTheNoisiestAndANoiselessOneStaysPositive(Bench bench) {
        bench.draw(ECHOES, 0, 0, 0.01, 0);
        for (int at = 0; at < bench.measured.re().length; at++) {
            if (bench.antenna(at) == 1) {
                bench.measured.set(at, 0, 0);
            }
        }
        bench.estimate();
        for (int lane = 0; lane < LANES; lane++) {
            assertThat(bench.variances[lane]).isPositive().isLessThan(1e-7f);
            assertThat(bench.variances[LANES + lane]).isEqualTo(bench.variances[2 * LANES + lane]);
        }
        for (int at = 0; at < bench.gains.re().length; at++) {
            if (bench.antenna(at) < 2) {
                float expected = bench.antenna(at) == 0 ? bench.truth.re()[at] : 0;
                assertThat(bench.gains.re()[at]).isCloseTo(expected, within(0.05f));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("benches")
    void aNanStaysInItsLaneAndItsBatch(Bench bench) {
        bench.draw(ECHOES, 0.01);
        bench.estimate();
        float[] gains = bench.gains.re().clone();
        int spoilt = bench.measured.offset(3, 1, 1) + 6;
        float value = bench.measured.re()[spoilt];
        for (float bad : new float[] {Float.NaN, Float.POSITIVE_INFINITY, value}) {
            bench.measured.re()[spoilt] = bad;
            bench.estimate();
            for (int at = 0; at < gains.length; at++) {
                if (at % LANES != 6 || Float.isFinite(bad)) {
                    assertThat(bench.gains.re()[at]).isEqualTo(gains[at]);
                }
            }
            for (float variance : bench.variances) {
                assertThat(variance).isPositive().isFinite();
            }
        }
    }

    @ParameterizedTest
    @MethodSource("benches")
    void oneFrameInEveryLaneGivesWhatItGivesAlone(Bench bench) {
        bench.draw(ECHOES, 1e-5);
        bench.estimate();
        float[] gains = bench.gains.im().clone();
        for (int at = 0; at < bench.measured.re().length; at++) {
            int first = at - at % LANES;
            bench.measured.set(at, bench.measured.re()[first], bench.measured.im()[first]);
        }
        bench.estimate();
        for (int at = 0; at < gains.length; at++) {
            assertThat(bench.gains.im()[at]).isEqualTo(gains[at - at % LANES]);
        }
    }

    /** Vector code allocates until it is compiled, so this waits for the steady state; it does not judge the time. */
    @ParameterizedTest
    @MethodSource("benches")
    void estimatingAllocatesNothingOnceWarm(Bench bench) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        bench.draw(ECHOES, 1e-5);
        long giveUp = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
        long allocated;
        do {
            long before = threads.getCurrentThreadAllocatedBytes();
            bench.estimate();
            allocated = threads.getCurrentThreadAllocatedBytes() - before;
        } while (allocated != 0 && System.nanoTime() < giveUp);
        assertThat(allocated).isZero();
    }
}
