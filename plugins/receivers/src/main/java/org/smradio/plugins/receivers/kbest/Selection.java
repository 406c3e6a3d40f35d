package org.smradio.plugins.receivers.kbest;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;

/**
 * Finds the cheapest few of many costs in each lane, in no order. Counting the costs below trial thresholds finds the
 * bucket in which the last survivor lies, so only that bucket is sorted.
 */
final class Selection {
    private static final SelectionKernels KERNELS = SelectionKernels.INSTANCE;
    private static final int THRESHOLDS = SelectionKernels.THRESHOLDS;

    /** A bucket is the exponent and three bits of the mantissa of 1 + a cost's gap to the least. The last is open. */
    private static final int SHIFT = 20;

    private static final int BUCKETS = 256;

    private final int candidates;
    private final int survivors;
    private final float[] least = new float[LANES];
    private final int[] lastBuckets = new int[LANES];
    private final float[] thresholds = new float[THRESHOLDS * LANES];
    private final int[] counts = new int[THRESHOLDS * LANES];

    /** The candidates below the last bucket, and those up to its end. */
    private final int[] below;

    private final int[] upTo;

    /** @param survivors at most the candidates */
    Selection(int candidates, int survivors) {
        this.candidates = candidates;
        this.survivors = survivors;
        below = new int[(candidates + Integer.SIZE - 1) / Integer.SIZE * LANES];
        upTo = new int[below.length];
    }

    /**
     * A lane with a NaN gets arbitrary candidates of its own.
     *
     * @param costs {@code [candidate][lane]}
     * @param chosen output, {@code [survivor][lane]}: the offsets of their costs
     */
    void select(float[] costs, int[] chosen) {
        for (int i = 0; i < chosen.length; i++) {
            chosen[i] = i;
        }
        if (candidates == survivors) {
            return;
        }
        findLastBuckets(costs);
        mark(costs, 0, below);
        mark(costs, 1, upTo);
        for (int lane = 0; lane < LANES; lane++) {
            int taken = takeThoseBelow(lane, chosen);
            takeFromLastBucket(costs, lane, taken, chosen);
        }
    }

    private void findLastBuckets(float[] costs) {
        KERNELS.findLeast(costs, least);
        Arrays.fill(lastBuckets, 0);
        for (int step = BUCKETS / (THRESHOLDS + 1); step > 0; step /= THRESHOLDS + 1) {
            for (int i = 0; i < thresholds.length; i++) {
                thresholds[i] = start(lastBuckets[i % LANES] + (i / LANES + 1) * step, i % LANES);
            }
            KERNELS.count(costs, thresholds, counts);
            for (int i = 0; i < counts.length; i++) {
                lastBuckets[i % LANES] += counts[i] < survivors ? step : 0;
            }
        }
    }

    private float start(int bucket, int lane) {
        float gap = Float.intBitsToFloat(Float.floatToRawIntBits(1) + (bucket << SHIFT)) - 1;
        return bucket < BUCKETS ? least[lane] + gap : Float.POSITIVE_INFINITY;
    }

    private void mark(float[] costs, int bucketsAfterLast, int[] marks) {
        for (int lane = 0; lane < LANES; lane++) {
            thresholds[lane] = start(lastBuckets[lane] + bucketsAfterLast, lane);
        }
        KERNELS.mark(costs, thresholds, marks);
    }

    private int takeThoseBelow(int lane, int[] chosen) {
        int taken = 0;
        for (int word = lane; word < below.length; word += LANES) {
            for (int bits = below[word]; bits != 0 && taken < survivors; bits &= bits - 1) {
                chosen[taken++ * LANES + lane] = lowestMarked(word, bits);
            }
        }
        return taken;
    }

    /** An insertion sort into the places from {@code first} on, which drops what does not fit. */
    private void takeFromLastBucket(float[] costs, int lane, int first, int[] chosen) {
        int end = first;
        for (int word = lane; word < below.length; word += LANES) {
            for (int bits = upTo[word] & ~below[word]; bits != 0; bits &= bits - 1) {
                int candidate = lowestMarked(word, bits);
                int place = end;
                for (; place > first && costs[candidate] < costs[chosen[(place - 1) * LANES + lane]]; place--) {
                    if (place < survivors) {
                        chosen[place * LANES + lane] = chosen[(place - 1) * LANES + lane];
                    }
                }
                if (place < survivors) {
                    chosen[place * LANES + lane] = candidate;
                }
                end = Math.min(end + 1, survivors);
            }
        }
    }

    /** The offset of the cost that belongs to the lowest bit that is set. */
    private int lowestMarked(int word, int bits) {
        int end = Math.min((word / LANES + 1) * Integer.SIZE, candidates);
        return (end - 1 - Integer.numberOfTrailingZeros(bits)) * LANES + (word & (LANES - 1));
    }
}
