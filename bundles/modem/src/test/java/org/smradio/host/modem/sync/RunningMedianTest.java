package org.smradio.host.modem.sync;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunningMedianTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 9, 33})
    void equalsTheMiddleOfTheSortedWindow(int window) {
        RunningMedian running = new RunningMedian(window);
        Random random = new Random(window);
        for (int distinct : new int[] {1000, 3}) {
            double[] values = random.ints(200, 0, distinct).asDoubleStream().toArray();
            running.clear();
            for (int end = 1; end <= values.length; end++) {
                running.add(values[end - 1]);

                double[] sorted = Arrays.stream(values, Math.max(0, end - window), end)
                        .sorted()
                        .toArray();
                assertThat(running.median()).isEqualTo(sorted[sorted.length / 2]);
            }
        }
    }
}
