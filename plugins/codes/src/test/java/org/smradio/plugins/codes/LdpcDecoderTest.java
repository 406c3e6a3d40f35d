package org.smradio.plugins.codes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.plugins.codes.LdpcKernels.UNIT;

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
    private static final LdpcKernels PLAIN = new LdpcPlainKernels();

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
            CheckGraph graph = CheckGraph.of(new int[][] {{0, 1, 2}}, LdpcKernels.INSTANCE.span());
            short[] in = gaussian(3, 3 * UNIT);
            short[] beliefs = Arrays.copyOf(in, graph.newBeliefs(3).length);
            LdpcKernels.INSTANCE.update(graph, 0, 1, beliefs, graph.newMessages());
            for (int i = 0; i < in.length; i++) {
                double own = Math.abs(Math.tanh(in[i] / 2.0 / UNIT));
                double a = Math.tanh(in[(i + LANES) % in.length] / 2.0 / UNIT);
                double b = Math.tanh(in[(i + 2 * LANES) % in.length] / 2.0 / UNIT);
                double product = own <= Math.min(Math.abs(a), Math.abs(b)) ? a * b : a * b * own;
                assertThat((double) (beliefs[i] - in[i]) / UNIT)
                        .isCloseTo(Math.log((1 + product) / (1 - product)), within(0.4));
            }
        }
    }

    @Test
    void everyWidthPropagatesTheSameIntegers() {
        // Two pairs; neighbours that share a bit, so are no pair; and checks alone, one on the last bit.
        int[][] checks = {
            {0, 7},
            {1, 8},
            {2, 9},
            {3, 4, 12},
            {4, 5, 13},
            IntStream.range(1, 20).toArray(),
            {5, 9, 17},
            {6, 10, 18}
        };
        assertThat(CheckGraph.of(checks, 2 * LANES).groups()).isEqualTo(6);
        for (double deviation : new double[] {3, 100, 2000}) {
            short[] in = gaussian(20, deviation);
            assertThat(propagate(LdpcKernels.INSTANCE, checks, in)).isDeepEqualTo(propagate(PLAIN, checks, in));
        }
    }

    /** The beliefs after two passes, and then for each of the first checks, the lanes that break one up to it. */
    private static short[][] propagate(LdpcKernels kernels, int[][] checks, short[] in) {
        CheckGraph graph = CheckGraph.of(checks, kernels.span());
        short[] beliefs = Arrays.copyOf(in, graph.newBeliefs(in.length / LANES).length);
        short[] messages = graph.newMessages();
        kernels.update(graph, 0, graph.groups(), beliefs, messages);
        kernels.update(graph, 0, graph.groups(), beliefs, messages);
        short[][] results = new short[4][LANES];
        results[0] = Arrays.copyOf(beliefs, in.length);
        for (int count = 1; count < results.length; count++) {
            CheckGraph first = CheckGraph.of(Arrays.copyOf(checks, count), kernels.span());
            short[] failed = new short[kernels.span()];
            kernels.verify(first, 0, first.groups(), beliefs, failed);
            for (int at = 0; at < failed.length; at++) {
                results[count][at % LANES] |= (short) (failed[at] >>> 31);
            }
        }
        return results;
    }

    @Test
    void everyWidthScalesToTheSameFloats() {
        float[] llrs = gaussians(random, 20);
        float[] gains = new float[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            gains[lane] = (float) Math.pow(3, lane - 6);
        }
        float[][] ours = {new float[LANES], new float[llrs.length]};
        float[][] plain = {new float[LANES], new float[llrs.length]};
        LdpcKernels.INSTANCE.sumMagnitudes(llrs, 20, gains, ours[0]);
        PLAIN.sumMagnitudes(llrs, 20, gains, plain[0]);
        LdpcKernels.INSTANCE.round(llrs, 20, gains, ours[1]);
        PLAIN.round(llrs, 20, gains, plain[1]);
        assertThat(ours).isDeepEqualTo(plain);
    }

    @Test
    void fillsInAPuncturedBitInOneIteration() {
        LlrBatch llrs = new LlrBatch(6);
        Arrays.fill(llrs.values(), -5);
        BitBatch decoded = new BitBatch(4);
        new FixedPointDecoder(ParityChecks.systematic(HAMMING, 4, 1, 6), 1).decode(llrs, decoded);
        assertThat(decoded.bits()).containsOnly(1);
    }

    @Test
    void theSurestBitInTheMostChecksDoesNotWrap() {
        LlrBatch llrs = new LlrBatch(1);
        Arrays.fill(llrs.values(), Float.MAX_VALUE);
        BitBatch decoded = new BitBatch(1);
        new FixedPointDecoder(ParityChecks.systematic(new int[31][1], 1, 0, 1), 1).decode(llrs, decoded);
        assertThat(decoded.bits()).containsOnly(0);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new FixedPointDecoder(ParityChecks.systematic(new int[32][1], 1, 0, 1), 20));
    }

    /** {@code [count][lane]}. */
    private static float[] gaussians(Random random, int count) {
        float[] values = new float[count * LANES];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) random.nextGaussian();
        }
        return values;
    }
}
