package org.smradio.dsp.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.signal.Batches.LANES;

import org.junit.jupiter.api.Test;
import org.smradio.api.signal.ComplexBatch;

/** Draws as a simulation does, with a fresh stream for every block. Too long for the emulated vector widths. */
class GaussianTailsTest {
    /** P(|x| > t·σ) = erfc(t/√2), for t = 0.5, 1, … 5.5. */
    private static final double[] BEYOND = {
        6.170750775e-1,
        3.173105079e-1,
        1.336144025e-1,
        4.550026390e-2,
        1.241933065e-2,
        2.699796063e-3,
        4.652581581e-4,
        6.334248367e-5,
        6.795346249e-6,
        5.733031438e-7,
        3.797912493e-8
    };

    @Test
    void tailsAreTrueOutToFiveAndAHalfSigma() {
        long[] counts = new long[BEYOND.length];
        long[] trials = new long[BEYOND.length];
        LaneRandom random = new LaneRandom(1, "noise");
        ComplexBatch batch = new ComplexBatch(1, 128);
        // 2·10⁹ values put 76 past 5.5 σ. The first hundredth of them is enough below 3.5 σ.
        for (int round = 0; round < 500_000; round++) {
            random.start((long) round * LANES, 1);
            random.gaussian(batch, 0, 2);
            int first = round < 5000 ? 0 : 6;
            count(batch.re(), first, counts, trials);
            count(batch.im(), first, counts, trials);
        }

        for (int i = 0; i < BEYOND.length; i++) {
            double expected = trials[i] * BEYOND[i];
            assertThat((double) counts[i])
                    .as("beyond %s σ", (i + 1) / 2.0)
                    .isCloseTo(expected, within(4 * Math.sqrt(expected)));
        }
    }

    private static void count(float[] values, int first, long[] counts, long[] trials) {
        float least = (first + 1) / 2f;
        for (float value : values) {
            if (Math.abs(value) > least) {
                for (int i = first; i < counts.length && Math.abs(value) > (i + 1) / 2f; i++) {
                    counts[i]++;
                }
            }
        }
        for (int i = first; i < trials.length; i++) {
            trials[i] += values.length;
        }
    }

    @Test
    void neighbouringBlocksValuesPartsAndPurposesAreUncorrelated() {
        LaneRandom noise = new LaneRandom(1, "noise");
        LaneRandom channel = new LaneRandom(1, "channel");
        ComplexBatch a = new ComplexBatch(1, 2);
        ComplexBatch b = a.newLike();
        double[] sums = new double[9];
        int rounds = 200_000;
        for (int round = 0; round < rounds; round++) {
            noise.start((long) round * LANES, 1);
            channel.start((long) round * LANES, 1);
            noise.gaussian(a, 0, 2);
            channel.gaussian(b, 0, 2);
            double x = a.re()[0];
            double[] others = {a.im()[0], a.re()[1], a.re()[LANES], b.re()[0]};
            for (int i = 0; i < others.length; i++) {
                sums[2 * i] += x * others[i];
                sums[2 * i + 1] += (x * x - 1) * (others[i] * others[i] - 1) / 2;
            }
            sums[8] += x;
        }

        assertThat(sums).containsExactly(new double[sums.length], within(4 * Math.sqrt(rounds)));
    }
}
