package org.smradio.dsp.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.signal.Batches.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.random.LaneRandom;

@Tag("kernels")
class LaneRandomTest {
    @Test
    void wordsAreXoshiro128PlusPlus() {
        int[] state = new int[4 * LANES];
        for (int word = 0; word < 4; word++) {
            Arrays.fill(state, word * LANES, (word + 1) * LANES, word + 1);
        }
        int[] out = new int[4 * LANES];

        Kernels.NOISE.words(state, out, 4);

        // The generator's first outputs from the state 1, 2, 3, 4.
        assertThat(new int[] {out[0], out[LANES + 1], out[2 * LANES + 9], out[4 * LANES - 1]})
                .containsExactly(641, 1573767, (int) 3222811527L, (int) 3517856514L);
    }

    @Test
    void gaussiansEqualBoxMullerInDoublePrecisionOutToTheirReach() {
        Random random = new Random(1);
        int length = 128 * LANES;
        int[] radiusWords = IntStream.range(0, length)
                .map(i -> random.nextInt() >>> (i % 33))
                .toArray();
        int[] angleWords = random.ints(length).toArray();
        radiusWords[0] = 0;
        radiusWords[1] = -1;
        angleWords[2] = Integer.MIN_VALUE;
        angleWords[3] = Integer.MAX_VALUE;
        float[] powers = new float[length];
        ComplexBatch out = new ComplexBatch(128, 1);

        Kernels.NOISE.powers(radiusWords, 2, powers, length);
        Kernels.NOISE.polar(powers, angleWords, out, 0, length, true);

        for (int i = 0; i < length; i++) {
            double uniform = (float) (radiusWords[i] >>> 1 | 1) / Math.pow(2, 31);
            double radius = Math.sqrt(-2 * Math.log(uniform)) * (radiusWords[i] % 2 == 0 ? 1 : -1);
            double angle = angleWords[i] * Math.PI / Math.pow(2, 32);
            assertThat((double) out.re()[i]).isCloseTo(radius * Math.cos(angle), within(3e-6));
            assertThat((double) out.im()[i]).isCloseTo(radius * Math.sin(angle), within(3e-6));
        }
        assertThat(powers[0]).isGreaterThan(6.5f * 6.5f);
    }

    @Test
    void theChosenKernelsGiveThePlainOnesBits() {
        int length = 64 * LANES;
        int[] seeds = new Random(2).ints(4 * LANES).toArray();
        List<ComplexBatch> results = new ArrayList<>();
        for (NoiseKernels kernels : List.of(Kernels.NOISE, new NoisePlainKernels())) {
            int[] state = seeds.clone();
            int[] words = new int[length];
            float[] powers = new float[length];
            ComplexBatch out = new ComplexBatch(64, 1);
            kernels.words(state, words, 64);
            kernels.powers(words, 0.3f, powers, length);
            kernels.words(state, words, 64);
            kernels.polar(powers, words, out, 0, length, false);
            results.add(out);
        }

        assertThat(results.get(0).re()).isEqualTo(results.get(1).re());
        assertThat(results.get(0).im()).isEqualTo(results.get(1).im());
    }

    @Test
    void aBlockGetsTheSameNumbersInAnyLane() {
        ComplexBatch fromZero = noise(7, "noise", 0);
        ComplexBatch fromFive = noise(7, "noise", 5);

        for (int at = 0; at < fromZero.re().length; at += LANES) {
            assertThat(fromFive.re()[at + 2]).isEqualTo(fromZero.re()[at + 7]);
        }
        assertThat(noise(8, "noise", 0).re()[0]).isNotEqualTo(fromZero.re()[0]);
        assertThat(noise(7, "channel", 0).re()[0]).isNotEqualTo(fromZero.re()[0]);
    }

    private static ComplexBatch noise(long seed, String purpose, long firstBlock) {
        LaneRandom random = new LaneRandom(seed, purpose);
        ComplexBatch batch = new ComplexBatch(40, 1);
        random.start(firstBlock, 1);
        random.addNoise(batch, 1);
        return batch;
    }
}
