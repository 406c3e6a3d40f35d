package org.smradio.plugins.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
        assertSends(plugin, Settings.NONE, tx, bitsPerUse, rule);
    }

    private static void assertSends(PrecoderPlugin plugin, Settings settings, int tx, int bitsPerUse, Rule rule) {
        assertThat(plugin.supports(context(tx), settings)).isEqualTo(Support.yes());
        Precoder precoder = plugin.create(context(tx), settings);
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

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 6})
    void sskSendsOneFromTheAntennaThatTheBitsName(int bits) {
        assertSends(
                new SskPlugin(),
                1 << bits,
                bits,
                (labels, antenna) -> antenna == labels[0] ? Complex.ONE : Complex.ZERO);
    }

    @Test
    void sskRefusesOneAntennaAndSix() {
        assertThat(new SskPlugin().supports(context(1), Settings.NONE).fix()).isEqualTo("Set tx to 2.");
        assertThat(new SskPlugin().supports(context(6), Settings.NONE).fix()).isEqualTo("Set tx to 4 or 8.");
    }

    @ParameterizedTest
    @CsvSource({"4, 1, 2", "4, 2, 2", "5, 2, 3", "7, 3, 5", "8, 4, 6", "8, 7, 3"})
    void gsmSendsFromTheFirstPatternsInLexicographicOrder(int tx, int active, int patternBits) {
        // With antenna 0 as the highest bit, that order is the one of falling masks.
        int[] masks = IntStream.iterate((1 << tx) - 1, mask -> mask > 0, mask -> mask - 1)
                .filter(mask -> Integer.bitCount(mask) == active)
                .toArray();
        Settings same = Settings.NONE.with(GsmPlugin.ACTIVE, active);
        double share = 1 / Math.sqrt(active);

        assertSends(
                new GsmPlugin(),
                same,
                tx,
                patternBits + 2,
                (labels, antenna) ->
                        POINTS.get(labels[0] % 4).times(share * ((masks[labels[0] / 4] >> (tx - 1 - antenna)) & 1)));
        if (active < 7) {
            Settings own = same.with(GsmPlugin.POINTS, GsmPlugin.Points.OWN);
            assertSends(new GsmPlugin(), own, tx, patternBits + 2 * active, (labels, antenna) -> {
                int mask = masks[labels[0] >> (2 * active)];
                int bit = 1 << (tx - 1 - antenna);
                int activeAfter = Integer.bitCount(mask & (bit - 1));
                return POINTS.get((labels[0] >> (2 * activeAfter)) % 4).times((mask & bit) == 0 ? 0 : share);
            });
        }
    }

    @Test
    void gsmWithOwnPointsKeepsAConstellationTurning() {
        Constellation turning = Constellation.turning(
                List.of(new Complex(0, 1), new Complex(0, -1)), List.of(Complex.ONE, new Complex(0, 1)));
        PrecoderContext context =
                new PrecoderContext(new Antennas(4, 1), turning, context(4).numerology(), PerUseView.class);
        ComplexBatch vectors = new ComplexBatch(2, 4);

        new GsmPlugin()
                .create(context, Settings.NONE.with(GsmPlugin.POINTS, GsmPlugin.Points.OWN))
                .map(new LabelBatch(2, 1), vectors);

        assertThat((double) vectors.im()[vectors.offset(0, 1)]).isCloseTo(Math.sqrt(0.5), within(1e-6));
        assertThat((double) vectors.re()[vectors.offset(1, 1)]).isCloseTo(-Math.sqrt(0.5), within(1e-6));
    }

    @Test
    void gsmJudgesTheNumberOfActiveAntennas() {
        GsmPlugin gsm = new GsmPlugin();

        assertThat(gsm.supports(context(1), Settings.NONE).reason()).contains("active is 2 and tx is 1");
        assertThat(gsm.supports(context(2), Settings.NONE).verdict()).isEqualTo(Support.Verdict.DOUBTFUL);
        assertThat(gsm.supports(context(64), Settings.NONE.with(GsmPlugin.ACTIVE, 32))
                        .reason())
                .contains("62 bits", "limit is 18");
    }
}
