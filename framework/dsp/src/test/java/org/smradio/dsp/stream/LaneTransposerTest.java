package org.smradio.dsp.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smradio.api.signal.Batches.LANES;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("kernels")
class LaneTransposerTest {
    private static final int FIRST = LANES;
    private static final int STRIDE = 3 * LANES;

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 4, 15, 16, 17, 75, 592, 595, 700})
    void eachValueGoesToItsLaneAndBackAndNothingElseChanges(int count) {
        float[][] runs = new float[LANES][count + LANES + 1];
        float[][] returned = new float[LANES][count + LANES + 1];
        float[] expected = new float[count * STRIDE];
        LaneTransposer transposer = new LaneTransposer();
        for (int lane = 0; lane < LANES; lane++) {
            for (int i = 0; i < count; i++) {
                runs[lane][lane + i] = 1 + 1000 * lane + i;
                expected[FIRST + i * STRIDE + lane] = runs[lane][lane + i];
            }
            transposer.set(lane, runs[lane], lane);
        }

        float[] batch = new float[expected.length];
        transposer.gather(count, batch, FIRST, STRIDE);
        for (int lane = 0; lane < LANES; lane++) {
            transposer.set(lane, returned[lane], lane);
        }
        transposer.scatter(count, batch, FIRST, STRIDE);

        assertThat(batch).isEqualTo(expected);
        assertThat(returned).isDeepEqualTo(runs);
    }
}
