package org.smradio.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.LdpcKernels.UNIT;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;

@Tag("kernels")
class LdpcDecoderTest {
    private static final int[][] HAMMING = {{0, 1, 3, 4}, {0, 2, 3, 5}, {1, 2, 3, 6}};
    private static final LdpcKernels PLAIN = new PlainLdpcKernels();

    private final Random random = new Random(1);

    private short[] gaussian(int count, double deviation) {
        short[] values = new short[count * LANES];
        for (int i = 0; i < values.length; i++) {
            values[i] = (short) (deviation * random.nextGaussian());
        }
        return values;
    }

    /** The weakest bit hears the other two. Those hear all three, but for their own sign. */
    @Test
    void aCheckOfThreeIsNearTheTanhRule() {
        for (int round = 0; round < 10; round++) {
            short[] beliefs = gaussian(3, 3 * UNIT);
            short[] in = beliefs.clone();
            short[] messages = new short[3 * LANES];
            Kernels.LDPC.update(new int[] {0, 3}, 0, 1, new int[] {0, LANES, 2 * LANES}, beliefs, messages);
            for (int i = 0; i < in.length; i++) {
                double own = Math.abs(Math.tanh(in[i] / 2.0 / UNIT));
                double a = Math.tanh(in[(i + LANES) % in.length] / 2.0 / UNIT);
                double b = Math.tanh(in[(i + 2 * LANES) % in.length] / 2.0 / UNIT);
                double product = own <= Math.min(Math.abs(a), Math.abs(b)) ? a * b : a * b * own;
                assertThat((double) messages[i] / UNIT).isCloseTo(Math.log((1 + product) / (1 - product)), within(0.4));
                assertThat(beliefs[i] - in[i]).isEqualTo(messages[i]);
            }
        }
    }

    @Test
    void everyWidthPropagatesTheSameIntegers() {
        int[] starts = {0, 2, 5, 24, 31};
        int[] places = IntStream.range(0, 31).map(edge -> edge * 7 % 20 * LANES).toArray();
        for (double deviation : new double[] {3, 100, 2000}) {
            short[][] ours = {gaussian(20, deviation), gaussian(31, deviation / 4), new short[LANES]};
            short[][] plain = Arrays.stream(ours).map(short[]::clone).toArray(short[][]::new);
            Kernels.LDPC.update(starts, 0, 4, places, ours[0], ours[1]);
            PLAIN.update(starts, 0, 4, places, plain[0], plain[1]);
            Kernels.LDPC.verify(starts, 1, 3, places, ours[0], ours[2]);
            PLAIN.verify(starts, 1, 3, places, plain[0], plain[2]);
            assertThat(ours).isDeepEqualTo(plain);
        }
    }

    @Test
    void everyWidthScalesToTheSameFloats() {
        float[] llrs = Fixtures.random(random, 20, 1, 1).re();
        float[] gains = new float[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            gains[lane] = (float) Math.pow(3, lane - 6);
        }
        float[][] ours = {new float[LANES], new float[llrs.length]};
        float[][] plain = {new float[LANES], new float[llrs.length]};
        Kernels.LDPC.sumWorth(llrs, 20, gains, ours[0]);
        PLAIN.sumWorth(llrs, 20, gains, plain[0]);
        Kernels.LDPC.round(llrs, 20, gains, ours[1]);
        PLAIN.round(llrs, 20, gains, plain[1]);
        assertThat(ours).isDeepEqualTo(plain);
    }

    @Test
    void fillsInAPuncturedBitAndStopsAtOnce() {
        LlrBatch llrs = new LlrBatch(6);
        Arrays.fill(llrs.values(), -5);
        BitBatch decoded = new BitBatch(4);
        assertThat(new LdpcDecoder(HAMMING, 4, 1, 6, 20).decode(llrs, decoded)).isEqualTo(1);
        assertThat(decoded.bits()).containsOnly(1);
    }

    @Test
    void theSurestBitInTheMostChecksDoesNotWrap() {
        LlrBatch llrs = new LlrBatch(1);
        Arrays.fill(llrs.values(), Float.MAX_VALUE);
        BitBatch decoded = new BitBatch(1);
        assertThat(new LdpcDecoder(new int[31][1], 1, 0, 1, 20).decode(llrs, decoded))
                .isEqualTo(1);
        assertThat(decoded.bits()).containsOnly(0);
        assertThatIllegalArgumentException().isThrownBy(() -> new LdpcDecoder(new int[32][1], 1, 0, 1, 20));
    }
}
