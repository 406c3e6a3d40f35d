package org.smradio.plugins.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.PrecoderPlugin;
import org.smradio.api.view.PerUseView;

class BaselinesTest {
    private static final List<Complex> POINTS =
            List.of(Complex.ONE, new Complex(0, 1), new Complex(0, -1), new Complex(-1, 0));

    /** What an antenna should send, given the label of each stream. */
    private interface Rule {
        Complex sent(int[] labels, int antenna);
    }

    private static PrecoderContext context(int tx) {
        return new PrecoderContext(
                new Antennas(tx, 1), Constellation.of(POINTS), new Numerology(1, 0, 1, 1e6), PerUseView.class);
    }

    private static void assertSends(PrecoderPlugin plugin, int tx, int bitsPerUse, Rule rule) {
        assertThat(plugin.supports(context(tx), Settings.NONE)).isEqualTo(Support.yes());
        Precoder precoder = plugin.create(context(tx), Settings.NONE);
        assertThat(precoder.alphabet().bitsPerUse()).isEqualTo(bitsPerUse);
        LabelBatch labels = new LabelBatch(8, precoder.alphabet().streams());
        SplittableRandom random = new SplittableRandom(tx);
        Arrays.setAll(
                labels.labels(), i -> random.nextInt(1 << precoder.alphabet().bitsPerStream()));
        ComplexBatch vectors = new ComplexBatch(labels.uses(), tx);

        precoder.map(labels, vectors);

        for (int use = 0; use < labels.uses(); use++) {
            for (int lane = 0; lane < LANES; lane++) {
                int[] ofUse = new int[labels.streams()];
                for (int stream = 0; stream < ofUse.length; stream++) {
                    ofUse[stream] = labels.labels()[labels.offset(use, stream) + lane];
                }
                for (int antenna = 0; antenna < tx; antenna++) {
                    Complex expected = rule.sent(ofUse, antenna);
                    int at = vectors.offset(use, antenna) + lane;
                    assertThat((double) vectors.re()[at]).isCloseTo(expected.re(), within(1e-6));
                    assertThat((double) vectors.im()[at]).isCloseTo(expected.im(), within(1e-6));
                }
            }
        }
    }

    @Test
    void noneSendsThePointItself() {
        assertSends(new NonePlugin(), 1, 2, (labels, antenna) -> POINTS.get(labels[0]));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 6})
    void smSendsThePointFromTheAntennaThatTheFirstBitsName(int spatialBits) {
        assertSends(
                new SmPlugin(),
                1 << spatialBits,
                spatialBits + 2,
                (labels, antenna) -> antenna == labels[0] / 4 ? POINTS.get(labels[0] % 4) : Complex.ZERO);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 8})
    void vblastSharesTheEnergyAmongOnePointForEachAntenna(int tx) {
        assertSends(
                new VblastPlugin(),
                tx,
                2 * tx,
                (labels, antenna) -> POINTS.get(labels[antenna]).times(1 / Math.sqrt(tx)));
    }

    @Test
    void noneRefusesSeveralAntennasAndNamesOnlyPrecodersThatFit() {
        Support four = new NonePlugin().supports(context(4), Settings.NONE);

        assertThat(four.verdict()).isEqualTo(Support.Verdict.IMPOSSIBLE);
        assertThat(four.reason()).contains("tx is 4");
        assertThat(four.fix()).contains("Set tx to 1", "sm or vblast");
        assertThat(new NonePlugin().supports(context(3), Settings.NONE).fix()).endsWith("such as vblast.");
    }

    @Test
    void smRefusesSixAntennasAndNamesTheNearestPowersOfTwo() {
        Support support = new SmPlugin().supports(context(6), Settings.NONE);

        assertThat(support.verdict()).isEqualTo(Support.Verdict.IMPOSSIBLE);
        assertThat(support.reason()).contains("tx is 6");
        assertThat(support.fix()).contains("4 or 8");
        assertThat(support.key()).isEqualTo("tx");
    }

    @Test
    void smRefusesMoreBitsThanAnAlphabetHolds() {
        Support support = new SmPlugin().supports(context(1 << 17), Settings.NONE);

        assertThat(support.reason()).contains("19 bits", "limit is 18");
        assertThat(support.fix()).contains("65536");
    }
}
