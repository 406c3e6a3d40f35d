package org.smradio.plugins.channels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.smradio.plugins.channels.FadingPlugin.K_FACTOR_DB;
import static org.smradio.plugins.channels.TdlPlugin.DELAY_SPREAD_NS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.smradio.api.Settings;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.Draws;
import org.smradio.api.stage.Ray;
import org.smradio.dsp.stream.VectorOperations;

class TdlTest {
    private static final ChannelContext OFDM = Links.ofdm(2, 2, 36);
    private static final Settings SPREAD = Settings.NONE.with(DELAY_SPREAD_NS, 300.0);

    static Stream<TdlPlugin> models() {
        return Stream.of(
                new TdlPlugin.TdlA(),
                new TdlPlugin.TdlB(),
                new TdlPlugin.TdlC(),
                new TdlPlugin.TdlD(),
                new TdlPlugin.TdlE());
    }

    /** Of each ray, from 32,000 values. */
    private static double[] measuredPowers(Channel.Multipath channel) {
        ComplexBatch gains = new ComplexBatch(channel.rays().size(), 2, 2);
        Draws draws = new SeededDraws(1);
        double[] powers = new double[gains.count()];
        int rounds = 500;
        for (int round = 0; round < rounds; round++) {
            channel.draw(draws, gains);
            for (int ray = 0; ray < powers.length; ray++) {
                powers[ray] += VectorOperations.energy(gains.re(), gains.im(), gains.offset(ray), gains.stride())
                        / (rounds * gains.stride());
            }
        }
        return powers;
    }

    private static double spreadNs(List<Ray> rays, double[] powers) {
        double[] moments = new double[3];
        for (int ray = 0; ray < powers.length; ray++) {
            for (int order = 0; order < 3; order++) {
                moments[order] += powers[ray] * Math.pow(rays.get(ray).delaySeconds() * 1e9, order);
            }
        }
        assertThat(moments[0]).isCloseTo(1, within(0.01));
        return Math.sqrt(moments[2] / moments[0] - Math.pow(moments[1] / moments[0], 2));
    }

    @ParameterizedTest
    @MethodSource("models")
    void theMeasuredSpreadIsTheOneAskedForWithAnyKFactor(TdlPlugin model) {
        for (Settings settings : List.of(SPREAD, SPREAD.with(K_FACTOR_DB, 3.0))) {
            Channel.Multipath channel = (Channel.Multipath) model.create(OFDM, settings);

            assertThat(channel.rays().stream().map(Ray::delaySeconds).toList()).isSorted();
            assertThat(spreadNs(channel.rays(), measuredPowers(channel))).isCloseTo(300, withinPercentage(1.5));
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void theMeasuredProfileIsThePublishedTable(TdlPlugin model) throws IOException {
        Path table = Path.of("../../../shared/data/3gpp/tdl.csv");
        assumeTrue(Files.exists(table), "needs " + table);
        List<String[]> rows = Files.readAllLines(table).stream()
                .map(line -> line.split(",", -1))
                .filter(row -> row[0].equals(model.describe().name()))
                .sorted(Comparator.comparingDouble(row -> Double.parseDouble(row[1])))
                .toList();
        double[] published = rows.stream()
                .mapToDouble(row -> Math.pow(10, Double.parseDouble(row[2]) / 10))
                .toArray();
        Channel.Multipath channel = (Channel.Multipath) model.create(OFDM, SPREAD);

        double[] powers = measuredPowers(channel);
        assertThat(powers).hasSameSizeAs(published);
        for (int ray = 0; ray < powers.length; ray++) {
            assertThat(channel.rays().get(ray).delaySeconds())
                    .isCloseTo(300e-9 * Double.parseDouble(rows.get(ray)[1]), within(1e-15));
            assertThat(powers[ray])
                    .isCloseTo(published[ray] / Arrays.stream(published).sum(), withinPercentage(2.5));
        }
    }

    @Test
    void theKFactorIsTheSteadyPowerOverAllTheRest() {
        Channel.Multipath channel =
                (Channel.Multipath) new LtePlugin.Eva().create(OFDM, Settings.NONE.with(K_FACTOR_DB, 10.0));
        ComplexBatch gains = new ComplexBatch(10, 2, 2);
        channel.draw(new SeededDraws(3), gains);

        assertThat(Links.gain(gains, 0, 1, 0, 5)).isEqualTo(Links.gain(gains, 0, 0, 1, 9));
        assertThat(Links.gain(gains, 0, 1, 0, 5).power()).isCloseTo(10 / 11.0, within(1e-6));
        assertThat(Arrays.stream(measuredPowers(channel)).skip(1).sum()).isCloseTo(1 / 11.0, withinPercentage(1));
    }

    @Test
    void theLineOfSightHasOneDopplerShiftAndIsNotDiffuse() {
        Channel.Multipath channel =
                (Channel.Multipath) new TdlPlugin.TdlD().create(OFDM, SPREAD.with(FadingPlugin.DOPPLER_HZ, 100.0));

        assertThat(channel.rays().get(0)).isEqualTo(new Ray(0, 70));
        assertThat(IntStream.range(0, channel.rays().size()).filter(ray -> !channel.isDiffuse(ray)))
                .containsExactly(0);
    }
}
