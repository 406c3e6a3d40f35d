package org.smradio.plugins.receivers.kbest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smradio.api.signal.Batches.LANES;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("kernels")
class SelectionTest {
    @ParameterizedTest
    @CsvSource({"1024, 64", "256, 64", "48, 47", "16, 16", "6, 1"})
    void itKeepsWhatSortingKeeps(int candidates, int survivors) {
        Random random = new Random(1);
        float[] costs = new float[candidates * LANES];
        for (int at = 0; at < costs.length; at++) {
            // Lane 0 has NaNs, lane 1 has ties, and the others have spreads from 1e-3 to 1e10.
            int lane = at % LANES;
            double spread = random.nextGaussian() * Math.pow(10, lane - 5);
            costs[at] =
                    lane == 0 && random.nextBoolean() ? Float.NaN : (lane == 1 ? random.nextInt(3) : (float) spread);
        }
        int[] chosen = new int[survivors * LANES];

        new Selection(candidates, survivors).select(costs, chosen);

        for (int lane : IntStream.range(0, LANES).toArray()) {
            int[] own = IntStream.range(0, survivors)
                    .map(i -> chosen[i * LANES + lane])
                    .toArray();
            assertThat(IntStream.of(own)).allMatch(at -> at % LANES == lane && at < costs.length);
            if (lane > 0) {
                assertThat(own).doesNotHaveDuplicates();
                assertThat(IntStream.of(own)
                                .mapToDouble(at -> costs[at])
                                .sorted()
                                .toArray())
                        .isEqualTo(IntStream.range(0, candidates)
                                .mapToDouble(i -> costs[i * LANES + lane])
                                .sorted()
                                .limit(survivors)
                                .toArray());
            }
        }
    }
}
