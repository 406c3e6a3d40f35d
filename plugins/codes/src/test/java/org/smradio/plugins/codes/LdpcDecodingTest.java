package org.smradio.plugins.codes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smradio.api.signal.Batches.LANES;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Code;
import org.smradio.plugins.codes.LdpcDecoding.Algorithm;

class LdpcDecodingTest {
    private static final int WORDS = 1500;

    private final SplittableRandom random = new SplittableRandom(1);
    private final Code code = Codes.ldpc(500, 1000);

    @ParameterizedTest
    @ValueSource(doubles = {1e-30, 1e-3, 0.5, 1.6, 4, 1e30})
    void aWrongScaleCostsLessThanAThirdOfADecibel(double scale) {
        assertThat(new Awgn(code, 1.5).count(WORDS, llr -> llr * scale).bler())
                .isLessThan(new Awgn(code, 1.17).count(WORDS).bler());
    }

    @Test
    void sumProductShowsAWrongScale() {
        Code plain = Codes.ldpc(500, 1000, Algorithm.SUM_PRODUCT);
        assertThat(new Awgn(plain, 2.5).count(64).bler()).isLessThan(0.05);
        assertThat(new Awgn(plain, 2.5).count(64, llr -> llr / 4).bler()).isGreaterThan(0.95);
    }

    @Test
    void minSumIsTheSameAtAnyScale() {
        Code plain = Codes.ldpc(500, 1000, Algorithm.MIN_SUM);
        Awgn.Errors errors = new Awgn(plain, 1.75).count(64);
        assertThat(errors.bler()).isBetween(0.02, 0.9);
        assertThat(new Awgn(plain, 1.75).count(64, llr -> llr / 0x1p20)).isEqualTo(errors);
        assertThat(new Awgn(plain, 1.75).count(64, llr -> llr * 0x1p20)).isEqualTo(errors);
    }

    /** At rate 1/2 the capacities of the hard and the soft channel are 1.6 dB apart. */
    @Test
    void hardBitsCostLessThanTwoDecibels() {
        assertThat(new Awgn(code, 3.25)
                        .count(WORDS, llr -> 3 * Math.signum(llr))
                        .bler())
                .isLessThan(new Awgn(code, 1.25).count(WORDS).bler());
    }

    @Test
    void aLaneDependsNeitherOnItsPlaceNorOnItsNeighboursNorOnEarlierWords() {
        LlrBatch llrs = new Awgn(code, 1).send(Codes.randomBits(random, 500));
        float[] scales = {1, 1, 1e-6f, 1e6f};
        for (int i = 0; i < llrs.values().length; i++) {
            llrs.values()[i] *= scales[i % scales.length];
        }
        float[] before = llrs.values().clone();
        byte[] together = Codes.decode(code, llrs).bits();
        assertThat(llrs.values()).isEqualTo(before);
        for (int lane = 0; lane < LANES; lane++) {
            LlrBatch copies = new LlrBatch(code.codedBits());
            for (int i = 0; i < before.length; i++) {
                copies.values()[i] = before[i - i % LANES + lane];
            }
            byte[] alone = Codes.decode(code, copies).bits();
            for (int at = 0; at < alone.length; at += LANES) {
                assertThat(alone[at]).isEqualTo(together[at + lane]);
            }
        }
    }

    @Test
    void theLargestLlrsDoNotOverflow() {
        Code lowest = Codes.ldpc(4000, 13000);
        BitBatch information = Codes.randomBits(random, 4000);
        LlrBatch llrs = Codes.noiseless(Codes.encode(lowest, information), Float.MAX_VALUE);
        for (int i = 0; i < llrs.values().length; i++) {
            llrs.values()[i] *= random.nextInt(100) == 0 ? -1 : 1;
        }
        assertThat(Codes.decode(lowest, llrs).bits()).isEqualTo(information.bits());
    }

    @Test
    void knowingNothingGivesZeros() {
        assertThat(Codes.decode(code, new LlrBatch(1000)).bits()).containsOnly(0);
    }
}
