package org.smradio.plugins.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.Settings;
import org.smradio.api.pilots.ChannelTracker;
import org.smradio.api.pilots.PilotGrid;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.stage.Probe;
import org.smradio.dsp.tracking.InterpolatingTracker;

/** Times are in pilot spacings, and Doppler shifts in cycles for each spacing. */
class TrackingTest {
    private static final EstimatorContext CONTEXT = Bench.tones(120, 2, 1);
    private static final int PAIRS = 8;
    private static final double NOISE = 0.05;

    private record Ray(double delay, double doppler, Complex gain) {}

    /** All variances are relative to the noise. */
    private record Outcome(double error, double claimedError, double noise, boolean moves) {}

    private final Random random = new Random(1);

    /** EVA, with four rays from random directions for each path. */
    private List<Ray> draw(double doppler) {
        return Bench.EVA.stream()
                .flatMap(path -> IntStream.range(0, 4)
                        .mapToObj(ray -> new Ray(
                                path.seconds(),
                                doppler * Math.cos(Math.PI * random.nextDouble()),
                                gaussian(path.power() / 4))))
                .toList();
    }

    private Complex gaussian(double variance) {
        return new Complex(random.nextGaussian(), random.nextGaussian()).times(Math.sqrt(variance / 2));
    }

    private static Complex response(List<Ray> rays, double hz, double time) {
        return rays.stream()
                .map(ray -> ray.gain().times(Complex.polar(1, 2 * Math.PI * (ray.doppler() * time - hz * ray.delay()))))
                .reduce(Complex.ZERO, Complex::plus);
    }

    /** Every lane has the same channel. Each pilot of each frame has noise of its own. */
    private Outcome track(EstimatorPlugin plugin, boolean oneFrame, int pilots, double doppler) {
        List<List<Ray>> pairs =
                IntStream.range(0, PAIRS).mapToObj(pair -> draw(doppler)).toList();
        List<Double> tones = CONTEXT.training().tonesHz();
        PilotGrid grid = new PilotGrid(oneFrame, pilots, tones.size(), CONTEXT.antennas());
        grid.setTimes(IntStream.range(0, pilots).asDoubleStream().toArray(), pilots);
        for (int pilot = 0; pilot < pilots; pilot++) {
            for (int entry = 0; entry < tones.size() * PAIRS; entry++) {
                Complex truth = response(pairs.get(entry % PAIRS), tones.get(entry / PAIRS), pilot);
                for (int lane = grid.laneOf(pilot, 0); lane < LANES; lane++) {
                    Complex measured = truth.plus(gaussian(NOISE));
                    grid.batch(grid.batchOf(pilot)).set(entry * LANES + lane, measured.re(), measured.im());
                }
            }
        }
        Estimator estimator = plugin.create(CONTEXT, Settings.NONE);
        ChannelTracker tracker =
                estimator.tracker(grid).orElseGet(() -> new InterpolatingTracker(estimator, CONTEXT, grid));
        float[] noise = new float[4 * LANES];
        boolean moves = tracker.update(noise);
        double[] times = new double[LANES];
        Arrays.setAll(times, lane -> (lane + 0.3) / LANES * (pilots - 1));
        ComplexBatch gains = ChannelFit.matrices(CONTEXT.probes().size(), CONTEXT.antennas());
        float[] claimed = new float[noise.length];
        tracker.channelAt(times, gains, claimed);
        ComplexBatch scaled = gains.newLike();
        float[] factors = new float[noise.length];
        for (int at = 0; at < factors.length; at++) {
            factors[at] = 1 << (at / LANES);
        }
        boolean scales = tracker.scaleGains(factors);
        tracker.channelAt(times, scaled, claimed);
        assertThat(scales).isEqualTo(oneFrame && plugin instanceof SmoothedPlugin);
        for (int at = 0; at < gains.re().length; at += 7) {
            assertThat(scaled.re()[at]).isEqualTo(gains.re()[at] * (scales ? 1 << (at / LANES % PAIRS / 2) : 1));
        }
        double error = 0;
        for (int at = 0; at < gains.re().length; at++) {
            double hz = ((Probe.Tone) CONTEXT.probes().get(at / gains.stride())).hz();
            Complex truth = response(pairs.get(at / LANES % PAIRS), hz, times[at % LANES]);
            error += truth.minus(new Complex(gains.re()[at], gains.im()[at])).power() / gains.re().length;
        }
        return new Outcome(error / NOISE, mean(claimed) / NOISE, mean(noise) / NOISE, moves);
    }

    private static double mean(float[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[i])
                .average()
                .orElseThrow();
    }

    /**
     * The window holds 42/512 of the band of 120 subcarriers, so about 12 of the 60 tones' dimensions. In time, the
     * channel fills 1 + π·doppler·pilots of the pilots' dimensions, and a block of 32 is the most that is averaged.
     */
    @ParameterizedTest
    @CsvSource({
        "true, 13, 0",
        "true, 13, 0.02",
        "true, 21, 0.06",
        "true, 27, 0.15",
        "true, 70, 0.03",
        "false, 6, 0",
        "false, 7, 0.1"
    })
    void smoothedKeepsOnlyTheNoiseInTheChannelsDimensionsAndKnowsHowMuch(boolean oneFrame, int pilots, double doppler) {
        Outcome outcome = track(new SmoothedPlugin(), oneFrame, pilots, doppler);
        double inTime = 1.0 / Math.min(pilots, pilots > 32 ? pilots / 3 : 32) + Math.PI * doppler;

        assertThat(outcome.error()).isLessThan(1.3 * inTime * 12 / 60);
        assertThat(outcome.claimedError() / outcome.error()).isBetween(0.5, 2.5);
        assertThat(outcome.noise()).isBetween(0.93, 1.07);
        assertThat(outcome.moves()).isEqualTo(doppler > 0 || !oneFrame);
    }

    @Test
    void lsIsInterpolatedAndKnowsItsError() {
        Outcome outcome = track(new LsPlugin(), true, 21, 0.06);

        assertThat(outcome.error()).isBetween(0.5, 1.5);
        assertThat(outcome.claimedError() / outcome.error()).isBetween(0.9, 1.1);
    }
}
