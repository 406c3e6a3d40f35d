package org.smradio.plugins.channels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.Support.Verdict.DOUBTFUL;
import static org.smradio.api.Support.Verdict.IMPOSSIBLE;
import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.plugins.channels.FadingPlugin.COHERENCE;
import static org.smradio.plugins.channels.Links.assertJudged;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Draws;
import org.smradio.api.stage.Ray;
import org.smradio.api.view.CirculantView;

class FadingTest {
    private static final ChannelContext OFDM = Links.ofdm(2, 2, 36);

    private static Settings taps(List<Double> delaysNs, List<Double> powersDb) {
        return Settings.NONE.with(TapsPlugin.DELAYS_NS, delaysNs).with(TapsPlugin.POWERS_DB, powersDb);
    }

    private static Settings rayleighTaps(int taps) {
        return Settings.NONE.with(RayleighPlugin.TAPS, taps);
    }

    /** Checks each ray's mean power over all pairs of antennas, from 64,000 values: a standard error of 0.4 %. */
    private static void assertPowers(Channel.Multipath channel, double... expected) {
        ComplexBatch gains = new ComplexBatch(channel.rays().size(), 2, 2);
        Draws draws = new SeededDraws(1);
        double[] powers = new double[gains.count()];
        int rounds = 1000;
        for (int round = 0; round < rounds; round++) {
            channel.draw(draws, gains);
            for (int i = 0; i < gains.re().length; i++) {
                powers[i / gains.stride()] += gains.re()[i] * gains.re()[i] + gains.im()[i] * gains.im()[i];
            }
        }
        assertThat(powers).hasSameSizeAs(expected);
        for (int ray = 0; ray < powers.length; ray++) {
            assertThat(powers[ray] / (rounds * 4 * LANES)).isCloseTo(expected[ray], within(0.016 * expected[ray]));
        }
    }

    /** Paths, r.m.s. delay spread and longest delay in ns, computed apart from the tables of TS 36.104 B.2. */
    static Stream<Arguments> lteModels() {
        return Stream.of(
                Arguments.of(new LtePlugin.Epa(), 7, 43, 410),
                Arguments.of(new LtePlugin.Eva(), 9, 357, 2510),
                Arguments.of(new LtePlugin.Etu(), 9, 991, 5000));
    }

    @ParameterizedTest
    @MethodSource("lteModels")
    void lteModelsHaveTheirKnownDelaySpread(FadingPlugin plugin, int paths, int spreadNs, int longestNs) {
        List<DelayProfile.Path> profile = plugin.profile(OFDM, Settings.NONE).paths();
        double mean = profile.stream()
                .mapToDouble(path -> path.power() * path.delaySeconds())
                .sum();
        double variance = profile.stream()
                .mapToDouble(path -> path.power() * Math.pow(path.delaySeconds() - mean, 2))
                .sum();
        Channel.Multipath channel = (Channel.Multipath) plugin.create(OFDM, Settings.NONE);

        assertThat(1e9 * Math.sqrt(variance)).isCloseTo(spreadNs, within(0.5));
        assertThat(channel.rays()).hasSize(paths).endsWith(new Ray(longestNs / 1e9, 0));
        assertThat(plugin.supports(OFDM, Settings.NONE)).isEqualTo(Support.yes());
        assertPowers(
                channel, profile.stream().mapToDouble(DelayProfile.Path::power).toArray());
    }

    @Test
    void rayleighTapsAreEqualAndOneSampleApart() {
        Channel.Multipath channel = (Channel.Multipath) new RayleighPlugin().create(OFDM, rayleighTaps(3));

        assertThat(channel.rays()).containsExactly(new Ray(0, 0), new Ray(1 / 7.68e6, 0), new Ray(2 / 7.68e6, 0));
        assertPowers(channel, 1 / 3.0, 1 / 3.0, 1 / 3.0);
    }

    @Test
    void tapsAreSortedWithTheirPowersAndScaledToOne() {
        Settings settings = taps(List.of(700.5, 0.0, 33.0), List.of(290.0, 300.0, 280.0));
        Channel.Multipath channel = (Channel.Multipath) new TapsPlugin().create(OFDM, settings);

        assertThat(channel.rays()).extracting(Ray::delaySeconds).containsExactly(0.0, 33e-9, 700.5e-9);
        assertPowers(channel, 100 / 111.0, 1 / 111.0, 10 / 111.0);
    }

    @Test
    void tapsRefusesUnequalEmptyAndOverlongLists() {
        TapsPlugin plugin = new TapsPlugin();
        List<Double> tooMany = Collections.nCopies(1025, 0.0);

        assertJudged(
                plugin.supports(OFDM, taps(List.of(0.0, 1.0), List.of(0.0))),
                IMPOSSIBLE,
                "powers_db",
                "2 delays",
                "1 power ");
        assertJudged(plugin.supports(OFDM, taps(List.of(), List.of())), IMPOSSIBLE, "delays_ns", "has 0");
        assertJudged(plugin.supports(OFDM, taps(tooMany, tooMany)), IMPOSSIBLE, "delays_ns", "1024", "1025");
    }

    @Test
    void coherenceIsFrameUnlessGiven() {
        assertThat(new LtePlugin.Etu().complete(OFDM, Settings.NONE).get(COHERENCE))
                .isEqualTo(Coherence.FRAME);
    }

    @ParameterizedTest
    @EnumSource
    void ofdmTakesEveryCoherence(Coherence coherence) {
        LtePlugin.Etu plugin = new LtePlugin.Etu();
        Settings settings = plugin.complete(OFDM, Settings.NONE.with(COHERENCE, coherence));

        assertThat(plugin.supports(OFDM, settings)).isEqualTo(Support.yes());
        assertThat(plugin.create(OFDM, settings).coherence()).isEqualTo(coherence);
    }

    @Test
    void aDrawForEachUseIsRefusedWhereADftSpreadsTheUses() {
        ChannelContext scFdma = Links.wideband(new Antennas(1, 1), 36, CirculantView.class);

        assertJudged(
                new LtePlugin.Etu().supports(scFdma, Settings.NONE.with(COHERENCE, Coherence.USE)),
                IMPOSSIBLE,
                "coherence",
                "ofdm or flat");
    }

    @Test
    void severalDelaysAreDoubtfulOnAFlatWaveform() {
        assertJudged(new LtePlugin.Etu().supports(Links.flat(1, 1), Settings.NONE), DOUBTFUL, "", "9 paths", "ofdm");
        assertThat(new RayleighPlugin().supports(Links.flat(1, 1), Settings.NONE))
                .isEqualTo(Support.yes());
    }

    @Test
    void drawingAllocatesNothing() {
        Links.assertDrawsWithoutAllocating(new LtePlugin.Etu().create(OFDM, Settings.NONE), new ComplexBatch(9, 2, 2));
    }
}
