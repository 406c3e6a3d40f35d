package org.smradio.host.lab.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.files.npy.NpyHeader;
import org.smradio.host.lab.channels.ChannelFile;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Origin;
import org.smradio.host.simulation.ErrorRates;
import org.smradio.host.simulation.PointResult;
import org.smradio.host.simulation.Progress;
import org.smradio.host.simulation.Reception;
import org.smradio.host.simulation.Run;
import org.smradio.host.simulation.RunListener;
import org.smradio.host.simulation.RunResult;
import org.smradio.host.simulation.fixtures.Links;

/** On loopback, against the plain simulation. */
class CampaignTest {
    private static final String LINK = """
            tx: 2
            rx: 2
            modulation: qpsk
            precoder: sm
            waveform: {type: ofdm, subcarriers: 64, fft: 128}
            frame: {symbols: 8}
            estimator: smoothed
            receiver: ml
            channel: epa
            snr_db: 10
            """;

    private static final Origin CODE =
            Links.CATALOG.plugins(Kind.MODULATION).get(0).origin();

    @TempDir
    Path dir;

    private Run running;

    /** {@code stopAt} is asked at each report of progress, and stands for Ctrl-C. */
    private RunResult measure(String folder, Predicate<Progress> stopAt, String... overrides) throws Exception {
        Path file = Files.writeString(dir.resolve("lab.yaml"), LINK);
        Path out = dir.resolve(folder);
        Campaign.Options options = new Campaign.Options(
                file, List.of(overrides), "loopback", Optional.empty(), Optional.empty(), 2, 600, out);
        try (Campaign campaign = new Campaign(options, Links.CATALOG, CODE, warning -> {})) {
            Run run = new Run(campaign.experiment(), 1, 600, CODE, new RunListener() {
                @Override
                public void note(String text) {}

                @Override
                public void progress(Progress progress) {
                    if (stopAt.test(progress)) {
                        running.cancel();
                    }
                }
            });
            running = run;
            run.use(campaign);
            return run.into(out, List.of());
        }
    }

    private List<PointResult> measure(String folder, String... overrides) throws Exception {
        return measure(folder, progress -> false, overrides).curves().stream()
                .flatMap(curve -> curve.points().stream())
                .toList();
    }

    private static ErrorRates rates(PointResult point) {
        return (ErrorRates) point.outcome();
    }

    private static ErrorRates simulate(String... overrides) {
        return Links.simulate(LINK, overrides).outcome();
    }

    /** The gains [[1, 0.5j], [0.5, -1]] at both edges of a wide band. */
    private String stillChannel() throws IOException {
        ByteBuffer bytes =
                ByteBuffer.allocate(NpyHeader.BYTES + 16 * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put(NpyHeader.of("<c8", 1, List.of(2, 2, 2)));
        bytes.asFloatBuffer().put(new float[] {1, 0, 1, 0, 0, 0.5f, 0, 0.5f, 0.5f, 0, 0.5f, 0, -1, 0, -1, 0});
        return "channel=" + ChannelFile.stage(Files.write(dir.resolve("h.npy"), bytes.array()), 1e7);
    }

    /** In a channel that does not fade, the two differ by how they estimate it. */
    @ParameterizedTest
    @CsvSource({"none, 6", "conv, 2"})
    void theColumnsMeanWhatTheyMeanInASimulation(String code, double snrDb) throws Exception {
        String[] link = {"code=" + code, stillChannel(), "stop.blocks=800"};
        Function<Double, String[]> at =
                db -> Stream.concat(Stream.of(link), Stream.of("snr_db=" + db)).toArray(String[]::new);

        PointResult point = measure("out", at.apply(snrDb)).get(0);
        ErrorRates best = simulate(at.apply(snrDb + 0.7));
        ErrorRates worst = simulate(at.apply(snrDb - 0.7));

        assertThat(rates(point).blocks()).isEqualTo(800);
        assertThat(rates(point).counts().bits()).isEqualTo(best.counts().bits());
        List<ToDoubleFunction<ErrorRates>> columns = List.of(
                ErrorRates::ber,
                ErrorRates::ser,
                each -> each.berSpatial().orElseThrow(),
                each -> each.berSymbol().orElseThrow());
        for (ToDoubleFunction<ErrorRates> column : columns) {
            assertThat(column.applyAsDouble(rates(point)))
                    .isBetween(column.applyAsDouble(best), column.applyAsDouble(worst));
        }
        assertThat(point.reception().orElseThrow().snrDb()).isCloseTo(snrDb, within(0.4));
    }

    @Test
    void underFadingTheFrameIsTheUnitOfTheInterval() throws Exception {
        PointResult point = measure("out", "stop.blocks=1600").get(0);
        ErrorRates plain = simulate("stop.blocks=1600");

        Reception reception = point.reception().orElseThrow();
        assertThat(rates(point).counts().draws()).isEqualTo(reception.frames()).isEqualTo(200);
        assertThat(simulate("stop.blocks=8000").ber())
                .isBetween(rates(point).berLow(), rates(point).berHigh());
        // Eight blocks share each channel, so the interval is about √8 times as wide as for independent blocks.
        assertThat((rates(point).berHigh() - rates(point).berLow()) / (plain.berHigh() - plain.berLow()))
                .isBetween(2.0, 4.5);
        assertThat(reception.simulated().orElseThrow().ber())
                .isCloseTo(rates(point).ber(), withinPercentage(25));
    }

    @Test
    void whereEveryFrameIsLostHalfTheBitsAreWrong() throws Exception {
        PointResult point = measure("out", "snr_db=-30", "stop.block_errors=20").get(0);

        assertThat(rates(point).ber()).isEqualTo(0.5);
        assertThat(rates(point).counts().blockErrors()).isEqualTo(24);
        assertThat(point.reception().orElseThrow().framesLost()).isEqualTo(3);
        assertThat(point.reception().orElseThrow().snrDb()).isNaN();
    }

    @Test
    void aReceiversCountsDependNeitherOnTheOthersNorOnAnInterruption() throws Exception {
        String[] both = {"curves=[{receiver: [ml, mmse]}, {estimator: ls}]", "stop.blocks=1200"};

        assertThat(measure("all", progress -> progress.blocks() > 0, both).complete())
                .isFalse();
        List<PointResult> resumed = measure("all", both);
        PointResult alone = measure("one", "receiver=mmse", "stop.blocks=1200").get(0);

        assertThat(resumed.get(1).outcome())
                .isEqualTo(alone.outcome())
                .isNotEqualTo(resumed.get(0).outcome());
        assertThat(resumed)
                .extracting(point -> point.reception().orElseThrow().snrSum())
                .containsOnly(alone.reception().orElseThrow().snrSum());
        assertThat(rates(resumed.get(2)).ber())
                .isGreaterThan(rates(resumed.get(0)).ber());
    }
}
