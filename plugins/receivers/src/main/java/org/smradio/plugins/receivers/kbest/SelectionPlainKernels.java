package org.smradio.plugins.receivers.kbest;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;

final class SelectionPlainKernels implements SelectionKernels {
    @Override
    public void findLeast(float[] costs, float[] least) {
        System.arraycopy(costs, 0, least, 0, LANES);
        for (int i = LANES; i < costs.length; i++) {
            if (costs[i] < least[i % LANES]) {
                least[i % LANES] = costs[i];
            }
        }
    }

    @Override
    public void count(float[] costs, float[] thresholds, int[] counts) {
        for (int own = 0; own < counts.length; own++) {
            int count = 0;
            for (int i = own % LANES; i < costs.length; i += LANES) {
                count += signBit(costs[i] - thresholds[own]);
            }
            counts[own] = count;
        }
    }

    @Override
    public void mark(float[] costs, float[] thresholds, int[] marks) {
        Arrays.fill(marks, 0);
        for (int i = 0; i < costs.length; i++) {
            int word = i / (Integer.SIZE * LANES) * LANES + i % LANES;
            marks[word] = 2 * marks[word] + signBit(costs[i] - thresholds[i % LANES]);
        }
    }

    private static int signBit(float value) {
        return Float.floatToRawIntBits(value) >>> (Float.SIZE - 1);
    }
}
