package org.smradio.dsp.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smradio.api.signal.Batches.LANES;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Code;
import org.smradio.dsp.coding.ConvolutionalCode.Rate;

class ConvolutionalCodeTest {
    private final Random random = new Random(1);

    /** Convolves with the generators as written, then strikes out bits of A1 B1 A2 B2 …. */
    private static int[] encode(int[] bits, Rate rate, boolean tail) {
        String kept = switch (rate) {
            case HALF -> "11";
            case TWO_THIRDS -> "1110";
            case THREE_QUARTERS -> "111001";
        };
        return IntStream.range(0, 2 * (bits.length + (tail ? 6 : 0)))
                .filter(i -> kept.charAt(i % kept.length()) == '1')
                .map(i -> convolve(bits, Integer.parseInt(i % 2 == 0 ? "133" : "171", 8), i / 2))
                .toArray();
    }

    private static int convolve(int[] bits, int generator, int time) {
        int sum = 0;
        for (int i = Math.max(0, time - 6); i <= Math.min(time, bits.length - 1); i++) {
            sum += bits[i] * (generator >> (6 - time + i) & 1);
        }
        return sum % 2;
    }

    private static int[] lane(BitBatch batch, int lane) {
        return IntStream.range(0, batch.length())
                .map(i -> batch.bits()[i * LANES + lane])
                .toArray();
    }

    private static int[] bitsOf(int word, int count) {
        return IntStream.range(0, count).map(i -> word >> i & 1).toArray();
    }

    private LlrBatch noise(Code code) {
        LlrBatch llrs = new LlrBatch(code.codedBits());
        for (int i = 0; i < llrs.values().length; i++) {
            llrs.values()[i] = (float) random.nextGaussian();
        }
        return llrs;
    }

    private static BitBatch decode(Code code, LlrBatch llrs) {
        BitBatch decoded = new BitBatch(code.informationBits());
        code.decode(llrs, decoded);
        return decoded;
    }

    @ParameterizedTest
    @EnumSource(Rate.class)
    void encodesAsTheGeneratorsAndPatternsSay(Rate rate) {
        for (int k = 1; k < 30; k++) {
            boolean tail = random.nextBoolean();
            Code code = new ConvolutionalCode(k, rate, tail);
            BitBatch information = new BitBatch(k);
            for (int i = 0; i < k * LANES; i++) {
                information.bits()[i] = (byte) random.nextInt(2);
            }
            BitBatch coded = new BitBatch(code.codedBits());
            code.encode(information, coded);
            for (int lane = 0; lane < LANES; lane++) {
                assertThat(lane(coded, lane)).isEqualTo(encode(lane(information, lane), rate, tail));
            }
            assertThat(rate.informationBits(code.codedBits(), tail)).isEqualTo(k);
            assertThat(rate.informationBits(code.codedBits() - 1, tail)).isEqualTo(k - 1);
        }
    }

    /** Pure noise is the hardest case: many words are nearly as likely as the best. */
    @Tag("kernels")
    @ParameterizedTest
    @CsvSource({
        "HALF,true,9",
        "HALF,false,9",
        "TWO_THIRDS,true,8",
        "THREE_QUARTERS,false,10",
        "HALF,false,1",
        "HALF,true,6",
        "HALF,false,7",
        "TWO_THIRDS,true,5"
    })
    void findsTheWordThatBruteForceFinds(Rate rate, boolean tail, int k) {
        Code code = new ConvolutionalCode(k, rate, tail);
        int[][] words = IntStream.range(0, 1 << k)
                .mapToObj(word -> encode(bitsOf(word, k), rate, tail))
                .toArray(int[][]::new);
        for (int round = 0; round < 3; round++) {
            LlrBatch llrs = noise(code);
            BitBatch decoded = decode(code, llrs);
            for (int lane = 0; lane < LANES; lane++) {
                assertThat(lane(decoded, lane)).isEqualTo(bitsOf(likeliest(words, llrs, lane), k));
            }
        }
    }

    private static int likeliest(int[][] words, LlrBatch llrs, int lane) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int word = 0; word < words.length; word++) {
            double cost = 0;
            for (int i = 0; i < words[word].length; i++) {
                cost += words[word][i] * (double) llrs.values()[i * LANES + lane];
            }
            if (cost < least) {
                least = cost;
                best = word;
            }
        }
        return best;
    }

    @Test
    void eachLaneMayHaveAnyScale() {
        Code code = new ConvolutionalCode(2500, Rate.TWO_THIRDS, true);
        LlrBatch llrs = noise(code);
        BitBatch expected = decode(code, llrs);
        for (int i = 0; i < llrs.values().length; i++) {
            llrs.values()[i] = Math.scalb(llrs.values()[i], 12 * (i % LANES) - 75);
        }
        assertThat(decode(code, llrs).bits()).isEqualTo(expected.bits());
    }

    @Tag("kernels")
    @ParameterizedTest
    @CsvSource({"30", "70"})
    void certainBitsDoNotDrownTheOthers(int certainPercent) {
        Code code = new ConvolutionalCode(200, Rate.HALF, true);
        LlrBatch llrs = new LlrBatch(code.codedBits());
        BitBatch information = decode(code, noise(code));
        BitBatch coded = new BitBatch(code.codedBits());
        code.encode(information, coded);
        for (int i = 0; i < coded.bits().length; i++) {
            int bit = i / LANES;
            float size = bit % 100 < certainPercent ? Float.MAX_VALUE : bit % 10 == 5 ? -1e-3f : 1e-3f;
            llrs.values()[i] = size * (1 - 2 * coded.bits()[i]);
        }
        assertThat(decode(code, llrs).bits()).isEqualTo(information.bits());
    }

    /** Sums the input weights of the lightest words that start in one period of the pattern. */
    @ParameterizedTest
    @CsvSource({"HALF,1,10,36", "TWO_THIRDS,2,6,3", "THREE_QUARTERS,3,5,42"})
    void hasTheKnownFreeDistanceAndBitWeight(Rate rate, int period, int distance, int bitWeight) {
        int k = 18;
        Code code = new ConvolutionalCode(k, rate, true);
        BitBatch information = new BitBatch(k);
        BitBatch coded = new BitBatch(code.codedBits());
        int[] bitWeights = new int[code.codedBits() + 1];
        for (int first = 0; first < 1 << k; first += LANES) {
            for (int i = 0; i < k * LANES; i++) {
                information.bits()[i] = (byte) ((first + i % LANES) >> (i / LANES) & 1);
            }
            code.encode(information, coded);
            for (int lane = 0; lane < LANES; lane++) {
                if (Integer.numberOfTrailingZeros(first + lane) < period) {
                    bitWeights[IntStream.of(lane(coded, lane)).sum()] += Integer.bitCount(first + lane);
                }
            }
        }
        assertThat(IntStream.of(bitWeights).limit(distance).sum()).isZero();
        assertThat(bitWeights[distance]).isEqualTo(bitWeight);
    }
}
