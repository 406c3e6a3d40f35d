package org.smradio.plugins.codes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.Support.Verdict;
import org.smradio.api.Value;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.CodeContext;
import org.smradio.api.stage.CodePlugin;

class CodePluginsTest {
    private final SplittableRandom random = new SplittableRandom(1);
    private final LdpcPlugin ldpc = new LdpcPlugin();

    private void assertCarriesBits(Code code) {
        BitBatch information = Codes.randomBits(random, code.informationBits());
        assertThat(Codes.decode(code, Codes.noiseless(Codes.encode(code, information), 10))
                        .bits())
                .as("(%d, %d)", code.codedBits(), code.informationBits())
                .isEqualTo(information.bits());
    }

    private static Support check(CodePlugin plugin, Settings settings) {
        return plugin.supports(Codes.CONTEXT, plugin.complete(Codes.CONTEXT, settings));
    }

    @Test
    void noneSendsOneLaneAsItIs() {
        Code code = new NoCodePlugin().create(Codes.CONTEXT, Settings.NONE);
        BitBatch information = Codes.randomBits(random, 72);
        assertThat(Codes.encode(code, information).bits()).isEqualTo(information.bits());
        assertCarriesBits(code);
    }

    @ParameterizedTest
    @CsvSource({
        "conv,1,2,1,494,1000", "conv,1,2,900,894,1800", "conv,1,2,333,660,1332", "conv,2,3,100,727,1100",
        "conv,3,4,108,804,1080", "conv,1,2,7201,894,1800", "ldpc,1,2,900,1350,2700", "ldpc,5,6,1,1666,2000",
        "ldpc,1,50,100,40,2000", "ldpc,1,2,26400,2200,4400", "ldpc,1,5,100000,800,4000"
    })
    void theDefaultWordFillsTheLanes(String name, int numerator, int denominator, int lane, int k, int n) {
        CodePlugin plugin = name.equals("conv") ? new ConvPlugin() : ldpc;
        CodeContext context = new CodeContext(lane);
        Settings rate = Settings.NONE.with(LdpcPlugin.RATE, new Value.Fraction(numerator, denominator));
        Code code = plugin.create(context, plugin.complete(context, rate));
        assertThat(code.informationBits()).isEqualTo(k);
        assertThat(code.codedBits()).isEqualTo(n);
        assertCarriesBits(code);
    }

    @Test
    void aGivenKIsKept() {
        Settings given = Settings.NONE.with(ConvPlugin.K, 64);
        assertThat(new ConvPlugin().complete(Codes.CONTEXT, given)).isEqualTo(given);
        assertThat(ldpc.complete(Codes.CONTEXT, given).get(LdpcPlugin.K)).isEqualTo(64);
    }

    @Test
    void convRefusesOtherRates() {
        Support support = check(new ConvPlugin(), Settings.NONE.with(ConvPlugin.RATE, new Value.Fraction(5, 6)));
        assertThat(support.verdict()).isEqualTo(Verdict.IMPOSSIBLE);
        assertThat(support.reason()).contains("3/4", "5/6");
    }

    @ParameterizedTest
    @CsvSource({
        "1000,1000,rate,19/20",
        "1000,999,rate,19/20",
        "100,5001,rate,1/50",
        "12,999999999,rate,1/50",
        "11,22,k,12 to 8448",
        "8449,16898,k,12 to 8448",
        "3841,15364,k,3840",
        "100,117,rate,118 coded bits"
    })
    void ldpcRefusesPastItsLimits(int k, int n, String key, String limit) {
        Support support = check(ldpc, Codes.ldpcSettings(k, n));
        assertThat(support.verdict()).isEqualTo(Verdict.IMPOSSIBLE);
        assertThat(support.key()).isEqualTo(key);
        assertThat(support.reason()).contains(limit);
    }

    @Test
    void ldpcTakesItsDefaultKAtTheHighestRate() {
        Settings rate = Settings.NONE.with(LdpcPlugin.RATE, new Value.Fraction(19, 20));
        for (int lane = 1; lane < 10000; lane += 7) {
            CodeContext context = new CodeContext(lane);
            assertThat(ldpc.supports(context, ldpc.complete(context, rate))).isEqualTo(Support.yes());
        }
    }

    @Test
    void ldpcDecodesTheShortestWordThatItTakes() {
        for (int k = 12; k <= 8448; k += 1 + k / 12) {
            int n = k;
            while (check(ldpc, Codes.ldpcSettings(k, n)).verdict() == Verdict.IMPOSSIBLE) {
                n++;
            }
            assertCarriesBits(Codes.ldpc(k, n));
        }
    }
}
