package org.smradio.dsp.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.pilots.PilotGrid;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Probe;
import org.smradio.dsp.Rows;

@Tag("kernels")
class GridInterpolatorTest {
    private static final int PILOTS = 21;
    private static final List<Probe> PROBES =
            List.of(new Probe.Tone(0, 0), new Probe.Tone(1, 0), new Probe.Tone(0, 0.4));

    private final Random random = new Random(1);

    /** A cubic in time, with other coefficients for each entry and each frame. */
    private static double cubic(double seconds, int entry, int frame) {
        double x = seconds / PILOTS;
        return Math.sin(entry + frame) + x * (entry - 3 * x + x * x * Math.cos(frame - entry));
    }

    private PilotGrid unevenGrid(boolean oneFrame) {
        PilotGrid grid = new PilotGrid(oneFrame, PILOTS + 3, PROBES.size(), new Antennas(3, 1));
        double[] times = new double[PILOTS];
        Arrays.setAll(times, pilot -> pilot + 0.5 * random.nextDouble());
        grid.setTimes(times, PILOTS);
        for (int batch = 0; batch < grid.batches(); batch++) {
            for (int at = 0; at < grid.batch(batch).re().length; at++) {
                double value = cubic(times[grid.pilotIn(batch, at % LANES)], at / LANES, oneFrame ? 0 : at % LANES);
                grid.batch(batch).set(at, value, -2 * value);
            }
        }
        return grid;
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCubicIsReproducedBetweenUnevenPilots(boolean oneFrame) {
        PilotGrid grid = unevenGrid(oneFrame);
        GridInterpolator interpolator = new GridInterpolator(grid, PROBES);
        ComplexBatch gains = grid.batch(0).newLike();
        // The lanes of a batch lie within one interval, or are spread over up to all of them.
        for (double spread : new double[] {0.5, 2, 4, 7, 19}) {
            double first = 0.5 + (19 - spread) * random.nextDouble();
            double[] lanes = random.doubles(LANES, first, first + spread).toArray();
            interpolator.interpolate(lanes, gains);
            for (int at = 0; at < gains.re().length; at++) {
                double seconds =
                        lanes[at % LANES] + PROBES.get(at / gains.stride()).seconds();
                double expected = cubic(seconds, at / LANES, oneFrame ? 0 : at % LANES);
                assertThat((double) gains.re()[at]).isCloseTo(expected, within(1e-5));
                assertThat((double) gains.im()[at]).isCloseTo(-2 * expected, within(2e-5));
            }
        }
    }

    @Test
    void theNoiseGainIsThatOfLagrangesWeightsAndOfALineOutsideThePilots() {
        PilotGrid grid = new PilotGrid(true, 6, 1, new Antennas(1, 1));
        grid.setTimes(new double[] {0, 1, 2, 3, 4, 5}, 6);
        double[] lanes = Arrays.copyOf(new double[] {2, 2.5, -1, 6}, LANES);
        float[] gains = new GridInterpolator(grid, PROBES.subList(0, 1))
                .interpolate(lanes, grid.batch(0).newLike());
        assertThat(Arrays.copyOf(gains, 4)).containsExactly(1, (1 + 81 + 81 + 1) / 256f, 4 + 1, 4 + 1);
    }

    @Test
    void scalingRowsFindsAnyValueThatIsNotFinite() {
        ComplexBatch batch = new ComplexBatch(3, 2, 3);
        float[] gains = new float[2 * LANES];
        for (int at = 0; at < gains.length; at++) {
            gains[at] = at;
        }
        Arrays.fill(batch.re(), 1e30f);
        Arrays.fill(batch.im(), -2);
        assertThat(Rows.scaleRows(batch, gains)).isTrue();
        for (int at = 0; at < batch.im().length; at++) {
            assertThat(batch.im()[at]).isEqualTo(-2f * (at / (3 * LANES) % 2 * LANES + at % LANES));
        }
        Arrays.fill(gains, 1);
        for (float bad : new float[] {Float.NaN, Float.POSITIVE_INFINITY}) {
            for (float[] part : List.of(batch.re(), batch.im())) {
                int at = random.nextInt(part.length);
                part[at] = bad;
                assertThat(Rows.scaleRows(batch, gains)).isFalse();
                part[at] = 0;
            }
        }
    }
}
