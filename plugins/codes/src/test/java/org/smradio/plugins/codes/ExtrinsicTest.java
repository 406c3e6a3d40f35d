package org.smradio.plugins.codes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.plugins.codes.LdpcDecoder.ALL_LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.smradio.api.Settings;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.SisoCode;
import org.smradio.dsp.coding.ConvolutionalCode.Rate;
import org.smradio.plugins.codes.LdpcDecoding.Algorithm;
import org.smradio.plugins.codes.LdpcDecoding.Schedule;

class ExtrinsicTest {
    private static final DoubleBinaryOperator LOG_SUM =
            (a, b) -> Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));

    private final SplittableRandom random = new SplittableRandom(1);

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Pass(int decoded, byte[] bits, float[] extrinsic) {
        static Pass of(SisoCode.Decoder decoder, int k, LlrBatch llrs, int pass) {
            BitBatch information = new BitBatch(k);
            LlrBatch extrinsic = new LlrBatch(llrs.length());
            int decoded = decoder.decode(llrs, pass, ALL_LANES, information, extrinsic);
            return new Pass(decoded, information.bits(), extrinsic.values());
        }
    }

    private LlrBatch gaussian(int count, double deviation) {
        LlrBatch llrs = new LlrBatch(count);
        for (int i = 0; i < count * LANES; i++) {
            llrs.values()[i] = (float) (deviation * random.nextGaussian());
        }
        return llrs;
    }

    /** The a-posteriori LLR of each bit of the words, of which the first bits have the given LLRs. */
    private static double[] bruteForce(List<int[]> words, LlrBatch llrs, int lane, DoubleBinaryOperator sum) {
        double[][] logs = new double[2][words.get(0).length];
        Arrays.stream(logs).forEach(row -> Arrays.fill(row, -1e300));
        for (int[] word : words) {
            double log = 0;
            for (int bit = 0; bit < llrs.length(); bit++) {
                log -= word[bit] * (double) llrs.values()[bit * LANES + lane];
            }
            for (int bit = 0; bit < word.length; bit++) {
                logs[word[bit]][bit] = sum.applyAsDouble(logs[word[bit]][bit], log);
            }
        }
        return IntStream.range(0, logs[0].length)
                .mapToDouble(bit -> logs[0][bit] - logs[1][bit])
                .toArray();
    }

    @Tag("kernels")
    @ParameterizedTest
    @CsvSource({"HALF,true,7", "HALF,false,8", "TWO_THIRDS,true,4", "THREE_QUARTERS,true,6", "THREE_QUARTERS,false,1"})
    void bcjrIsBruteForceMap(Rate rate, boolean tail, int k) {
        Settings settings = Settings.NONE.with(ConvPlugin.K, k).with(ConvPlugin.RATE, rate.fraction());
        SisoCode code = (SisoCode) new ConvPlugin().create(Codes.CONTEXT, settings.with(ConvPlugin.TAIL, tail));
        int n = code.codedBits();
        List<int[]> words = new ArrayList<>();
        for (int value = 0; value < 1 << k; value++) {
            BitBatch information = new BitBatch(k);
            for (int bit = 0; bit < k; bit++) {
                information.bits()[bit * LANES] = (byte) (value >> bit & 1);
            }
            byte[] coded = Codes.encode(code, information).bits();
            words.add(IntStream.range(0, n + k)
                    .map(bit -> bit < n ? coded[bit * LANES] : information.bits()[(bit - n) * LANES])
                    .toArray());
        }
        LlrBatch llrs = gaussian(n, 3);
        Pass pass = Pass.of(code.newDecoder(), k, llrs, 0);
        for (int lane = 0; lane < LANES; lane++) {
            double[] exact = bruteForce(words, llrs, lane, LOG_SUM);
            for (int bit = 0; bit < n; bit++) {
                // A very short word has coded bits that are always 0.
                assertThat(Math.min(pass.extrinsic[bit * LANES + lane], 40.0))
                        .isCloseTo(Math.min(exact[bit] - llrs.values()[bit * LANES + lane], 40), within(1e-4));
            }
            for (int bit = 0; bit < k; bit++) {
                assertThat(pass.bits[bit * LANES + lane] == 1).isEqualTo(exact[n + bit] < 0);
            }
        }
    }

    /** Without cycles sum-product is MAP, and min-sum is max-log MAP. Each pass has one iteration, so they must add up. */
    @Tag("kernels")
    @ParameterizedTest
    @CsvSource({"SUM_PRODUCT,LAYERED", "SUM_PRODUCT,FLOODING", "MIN_SUM,LAYERED", "MIN_SUM,FLOODING"})
    void onATreeBeliefPropagationIsBruteForceMap(Algorithm algorithm, Schedule schedule) {
        int[][] checks = {{0, 1, 2, 3}, {3, 4, 5}, {5, 6, 7, 8, 9}};
        LlrBatch llrs = gaussian(10, 2);
        SisoCode.Decoder decoder = new LdpcDecoding(algorithm, schedule, 1)
                .build(ParityChecks.systematic(checks, 7, 0, 10))
                .newDecoder(false);
        Pass.of(decoder, 7, gaussian(10, 2), 0);
        Pass.of(decoder, 7, llrs, 1);
        Pass.of(decoder, 7, llrs, 2);
        assertExact(
                checks, llrs, Pass.of(decoder, 7, llrs, 3), algorithm == Algorithm.MIN_SUM ? Math::max : LOG_SUM, 1e-4);
    }

    @Tag("kernels")
    @ParameterizedTest
    @CsvSource({"SUM_PRODUCT,7,0.1,1e-5", "SUM_PRODUCT,7,12,1e-4", "MIN_SUM,7,300,1e-3"})
    void oneCheckIsExactAtAnyScale(Algorithm algorithm, int bits, double deviation, double tolerance) {
        int[][] checks = {IntStream.range(0, bits).toArray()};
        LlrBatch llrs = gaussian(bits, deviation);
        SisoCode.Decoder decoder = new LdpcDecoding(algorithm, Schedule.LAYERED, 5)
                .build(ParityChecks.systematic(checks, 1, 0, bits))
                .newDecoder(true);
        Pass pass = Pass.of(decoder, 1, llrs, 0);
        assertExact(checks, llrs, pass, algorithm == Algorithm.MIN_SUM ? Math::max : LOG_SUM, tolerance);
    }

    private static void assertExact(
            int[][] checks, LlrBatch llrs, Pass pass, DoubleBinaryOperator sum, double tolerance) {
        List<int[]> words = IntStream.range(0, 1 << llrs.length())
                .mapToObj(value -> IntStream.range(0, llrs.length())
                        .map(bit -> value >> bit & 1)
                        .toArray())
                .filter(word -> Arrays.stream(checks)
                        .allMatch(check ->
                                IntStream.of(check).map(bit -> word[bit]).sum() % 2 == 0))
                .toList();
        for (int lane = 0; lane < LANES; lane++) {
            double[] exact = bruteForce(words, llrs, lane, sum);
            for (int bit = 0; bit < exact.length; bit++) {
                assertThat((double) pass.extrinsic[bit * LANES + lane])
                        .isCloseTo(exact[bit] - llrs.values()[bit * LANES + lane], within(tolerance));
            }
        }
    }

    static Stream<SisoCode> codes() {
        return Stream.concat(
                Stream.of((SisoCode) Codes.conv(200, true), Codes.ldpc(40, 400, Algorithm.RESCALING)),
                Arrays.stream(Algorithm.values()).map(decoder -> Codes.ldpc(200, 400, decoder)));
    }

    @ParameterizedTest
    @MethodSource("codes")
    void theSignsOfADecodedWordAreItsCodewordEvenAgainstAHugeLlr(SisoCode code) {
        BitBatch information = Codes.randomBits(random, code.informationBits());
        BitBatch coded = Codes.encode(code, information);
        LlrBatch llrs = Codes.noiseless(coded, 1e5f);
        for (int lane = 0; lane < LANES; lane++) {
            llrs.values()[lane * LANES + lane] *= -1;
        }
        Pass pass = Pass.of(code.newDecoder(), code.informationBits(), llrs, 0);
        assertThat(pass.decoded).isEqualTo(ALL_LANES);
        assertThat(pass.bits).isEqualTo(information.bits());
        for (int i = 0; i < coded.bits().length; i++) {
            assertThat(llrs.values()[i] + pass.extrinsic[i] < 0).isEqualTo(coded.bits()[i] == 1);
        }
    }

    @ParameterizedTest
    @MethodSource("codes")
    void aLaneDependsOnlyOnItsOwnPasses(SisoCode code) {
        int k = code.informationBits();
        BitBatch information = Codes.randomBits(random, k);
        List<LlrBatch> inputs = Stream.of(0, 1, 2)
                .map(db -> new Awgn(code, db).send(information))
                .toList();
        SisoCode.Decoder together = code.newDecoder();
        SisoCode.Decoder alone = code.newDecoder();
        for (int lane = 0; lane < LANES; lane += 3) {
            for (int pass = 0; pass < inputs.size(); pass++) {
                LlrBatch copies = new LlrBatch(code.codedBits());
                for (int i = 0; i < copies.values().length; i++) {
                    copies.values()[i] = inputs.get(pass).values()[i - i % LANES + lane];
                }
                Pass all = Pass.of(together, k, inputs.get(pass), pass);
                Pass one = Pass.of(alone, k, copies, pass);
                assertThat(one.decoded & 1).isEqualTo(all.decoded >> lane & 1);
                for (int at = 0; at < one.extrinsic.length; at += LANES) {
                    assertThat(one.extrinsic[at]).isEqualTo(all.extrinsic[at + lane]);
                }
            }
        }
    }

    /** Of the bits with an extrinsic LLR L, a share of 1/(1 + e^|L|) should be wrong. */
    @ParameterizedTest
    @CsvSource({"RESCALING,1000,2000", "SUM_PRODUCT,1000,2000", "RESCALING,40,400"})
    void wordsThatFailGiveRoughlyCalibratedLlrs(Algorithm algorithm, int k, int n) {
        SisoCode code = Codes.ldpc(k, n, algorithm);
        BitBatch information = Codes.randomBits(random, k);
        byte[] coded = Codes.encode(code, information).bits();
        float[] llrs = Pass.of(code.newDecoder(), k, new Awgn(code, -1.5).send(information), 0).extrinsic;
        double foretold = 0;
        double wrong = 0;
        for (int i = 0; i < coded.length; i++) {
            if (Math.abs(llrs[i]) > 0.5) {
                foretold += 1 / (1 + Math.exp(Math.abs(llrs[i])));
                wrong += llrs[i] < 0 == (coded[i] == 1) ? 0 : 1;
            }
        }
        assertThat(foretold).isGreaterThan(100);
        assertThat(wrong / foretold).isBetween(0.75, 1.33);
    }

    @Tag("kernels")
    @Test
    void expAndLogHoldSixDigits() {
        float[] values = new float[50 * LANES];
        for (int i = 0; i < values.length; i++) {
            values[i] = i * 0.1f;
        }
        ExpKernels.INSTANCE.expOfNegative(values, values.length);
        assertThat(values[0]).isEqualTo(1);
        for (int i = 0; i < values.length; i++) {
            assertThat(values[i] * Math.exp(i * 0.1f)).isCloseTo(1, within(5e-6));
        }
        ExpKernels.INSTANCE.log(values, values.length);
        for (int i = 0; i < values.length; i++) {
            assertThat(values[i]).isCloseTo(-i * 0.1f, within(2e-5f));
        }
    }
}
