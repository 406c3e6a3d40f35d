package org.smradio.plugins.baselines.csit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.Settings;
import org.smradio.api.precoding.Feedback;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.Constellation;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.view.CirculantView;
import org.smradio.api.view.PerUseView;
import org.smradio.dsp.LinearPrecoder.Granularity;
import org.smradio.dsp.random.LaneRandom;
import org.smradio.plugins.baselines.csit.AntennaSelectionPlugin.Rule;

/** The selected subset against a search of all subsets and all pairs of vectors. */
class AntennaSelectionTest {
    private static final int TX = 6;
    private static final int RX = 2;
    private static final int CELLS = 3;

    /** Without any symmetry, so that a wrong conjugate shows. */
    private static final Constellation POINTS = Constellation.of(
            List.of(new Complex(1, 0.2), new Complex(-0.3, 2), new Complex(-1.1, -0.4), new Complex(0.5, -0.7)));

    private final ComplexBatch channel = new ComplexBatch(CELLS, RX, TX);

    @ParameterizedTest
    @CsvSource({
        "NORM, 2, false, WIDEBAND",
        "NORM, 4, false, PER_SUBCARRIER",
        "DISTANCE, 2, false, WIDEBAND",
        "DISTANCE, 4, true, WIDEBAND",
        "DISTANCE, 4, false, PER_SUBCARRIER"
    })
    void noSubsetIsBetterThanTheSelectedOne(Rule rule, int active, boolean spread, Granularity granularity) {
        PrecoderContext context = new PrecoderContext(
                new Antennas(TX, RX),
                POINTS,
                new Numerology(CELLS, 0, CELLS, 1),
                spread ? CirculantView.class : PerUseView.class);
        ComplexBatch weights = new ComplexBatch(granularity == Granularity.WIDEBAND ? 1 : CELLS, TX, active);
        new LaneRandom(1, "channel").addNoise(channel, 1);

        new AntennaSelection(context, active, rule, Feedback.of(Settings.NONE), granularity)
                .computeWeights(channel, new float[LANES], weights);

        for (int at = 0; at < weights.count() * LANES; at++) {
            int matrix = at / LANES;
            int lane = at % LANES;
            int[] cells = weights.count() == 1 ? IntStream.range(0, CELLS).toArray() : new int[] {matrix};
            int selected = IntStream.range(0, TX * active)
                    .filter(entry -> weights.re()[weights.offset(matrix) + entry * LANES + lane] == 1)
                    .map(entry -> 1 << (entry / active))
                    .sum();
            double best = IntStream.range(0, 1 << TX)
                    .filter(subset -> Integer.bitCount(subset) == active)
                    .mapToDouble(subset -> score(rule, spread, subset, cells, lane))
                    .max()
                    .orElseThrow();

            assertThat(Integer.bitCount(selected)).isEqualTo(active);
            assertThat(score(rule, spread, selected, cells, lane)).isCloseTo(best, within(1e-4));
        }
    }

    private double score(Rule rule, boolean spread, int subset, int[] cells, int lane) {
        int[] labels = IntStream.range(0, 4 * TX)
                .filter(label -> ((subset >> (label / 4)) & 1) == 1)
                .toArray();
        double least = Double.POSITIVE_INFINITY;
        double energy = 0;
        for (int one : labels) {
            energy += Arrays.stream(cells)
                    .mapToDouble(cell -> distance(cell, lane, one, -1))
                    .sum();
            for (int other : labels) {
                double[] each = Arrays.stream(cells)
                        .mapToDouble(cell -> distance(cell, lane, one, other))
                        .sorted()
                        .toArray();
                least = one == other
                        ? least
                        : Math.min(least, spread ? Arrays.stream(each).sum() : each[0]);
            }
        }
        return rule == Rule.NORM ? energy : least;
    }

    /** Squared, between two labels as they are received. The label −1 sends nothing. */
    private double distance(int cell, int lane, int one, int other) {
        return IntStream.range(0, RX)
                .mapToDouble(rx -> received(cell, rx, lane, one)
                        .minus(received(cell, rx, lane, other))
                        .power())
                .sum();
    }

    private Complex received(int cell, int rx, int lane, int label) {
        if (label < 0) {
            return Complex.ZERO;
        }
        int at = channel.offset(cell, rx, label / 4) + lane;
        return new Complex(channel.re()[at], channel.im()[at])
                .times(POINTS.points().get(0, label % 4));
    }
}
