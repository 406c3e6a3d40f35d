package org.smradio.dsp.kernels;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;

final class ViterbiPlainKernels implements ViterbiKernels {
    @Override
    public void findLargest(float[] llrs, int[] largest) {
        Arrays.fill(largest, 0);
        for (int i = 0; i < llrs.length; i++) {
            largest[i % LANES] = Math.max(largest[i % LANES], magnitude(llrs[i]));
        }
    }

    @Override
    public void countBelow(float[] llrs, int[] limits, int[] counts) {
        Arrays.fill(counts, 0);
        for (int i = 0; i < llrs.length; i++) {
            counts[i % LANES] += llrs[i] != 0 && magnitude(llrs[i]) < limits[i % LANES] ? 1 : 0;
        }
    }

    private static int magnitude(float llr) {
        return Float.floatToRawIntBits(llr) & Integer.MAX_VALUE;
    }

    @Override
    public void price(float[] a, int aAt, float[] b, int bAt, int[] clips, float[] scales, int[] branches, int at) {
        for (int lane = 0; lane < LANES; lane++) {
            int llrA = quantise(a[aAt + lane], clips[lane], scales[lane]);
            int llrB = quantise(b[bAt + lane], clips[lane], scales[lane]);
            for (int label = 0; label < 4; label++) {
                branches[at + label * LANES + lane] = (label < 2 ? -llrA : llrA) + (label % 2 == 0 ? -llrB : llrB);
            }
        }
    }

    private static int quantise(float llr, int clip, float scale) {
        int rounded = (int) Math.rint(Float.intBitsToFloat(Math.min(magnitude(llr), clip)) * scale);
        int size = Math.max(rounded, Math.min(magnitude(llr), 1)) << MEMORY;
        return Float.floatToRawIntBits(llr) < 0 ? -size : size;
    }

    @Override
    public void advanceTwice(int[] before, int[] branches, int at, int[] after) {
        for (int j = 0; j < STATES / 4; j++) {
            for (int input = 0; input < 2; input++) {
                int middle = 2 * j + input;
                int low = at + (ViterbiKernels.label(j) ^ 3 * input) * LANES;
                int high = at + (ViterbiKernels.label(j + STATES / 4) ^ 3 * input) * LANES;
                int second = at + BRANCHES + ViterbiKernels.label(middle) * LANES;
                for (int lane = 0; lane < LANES; lane++) {
                    int lower = select(before, j * LANES + lane, branches[low + lane]);
                    int upper = select(before, (j + STATES / 4) * LANES + lane, branches[high + lane]);
                    int branch = branches[second + lane];
                    after[2 * middle * LANES + lane] = Math.min(lower + branch, upper - branch);
                    after[(2 * middle + 1) * LANES + lane] = Math.min(lower - branch, upper + branch);
                }
            }
        }
    }

    private static int select(int[] metrics, int at, int branch) {
        return Math.min(metrics[at] + branch, metrics[at + BUTTERFLIES * LANES] - branch);
    }

    @Override
    public void endBlock(int[] before, int[] after, int[] survivors, int at) {
        Arrays.fill(survivors, at, at + SURVIVORS, 0);
        for (int state = 0; state < STATES; state++) {
            for (int lane = 0; lane < LANES; lane++) {
                int metric = before[state * LANES + lane];
                survivors[at + state / 4 * LANES + lane] |= (metric & (STATES - 1)) << (state % 4 * Byte.SIZE);
                after[state * LANES + lane] = (metric & -STATES) - (before[lane] & -STATES) + state;
            }
        }
    }
}
