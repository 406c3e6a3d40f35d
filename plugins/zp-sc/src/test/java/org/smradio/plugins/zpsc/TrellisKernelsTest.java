package org.smradio.plugins.zpsc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("kernels")
class TrellisKernelsTest {
    private final Random random = new Random(1);

    @Test
    void branchingInPlaceAddsEveryStepToEveryPath() {
        float[] before = gaussians(13);
        float[] steps = gaussians(5);
        float[] after = before.clone();
        TrellisKernels.INSTANCE.branch(after, LANES, 3, steps, LANES, 4);
        for (int i = 0; i < 12 * LANES; i++) {
            float path = before[(1 + i / LANES / 4) * LANES + i % LANES];
            assertThat(after[LANES + i]).isEqualTo(path + steps[LANES + i % (4 * LANES)]);
        }
    }

    @Test
    void mergingKeepsTheCheapestChoiceAndTheEarlierWinners() {
        float[] before = gaussians(12);
        float[] steps = gaussians(4);
        float[] own = gaussians(3);
        float[] merged = own.clone();
        int[] winners = new int[own.length];
        Arrays.fill(winners, 5);
        TrellisKernels.INSTANCE.merge(before, steps, 0, 2, merged, 0, 3, winners, 0);
        for (int i = 0; i < own.length; i++) {
            int first = i / LANES * 4 * LANES;
            int lane = i % LANES;
            List<Float> choices = IntStream.range(0, 4)
                    .mapToObj(choice -> before[first + choice * LANES + lane] + steps[choice * LANES + lane])
                    .toList();
            float least = choices.stream().min(Float::compare).orElseThrow();
            assertThat(merged[i]).isEqualTo(own[i] + least);
            assertThat(winners[i]).isEqualTo(5 * 4 + choices.indexOf(least));
        }
    }

    /** {@code [count][lane]}. */
    private float[] gaussians(int count) {
        float[] values = new float[count * LANES];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) random.nextGaussian();
        }
        return values;
    }
}
