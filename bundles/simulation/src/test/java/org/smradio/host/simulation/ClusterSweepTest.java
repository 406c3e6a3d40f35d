package org.smradio.host.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.experiment.Point;
import org.smradio.host.phy.plugin.Origin;
import org.smradio.host.simulation.cluster.MeasurementCodec;
import org.smradio.host.simulation.cluster.RemoteTask;
import org.smradio.host.simulation.cluster.RemoteTaskRunner;
import org.smradio.host.simulation.cluster.Reply;
import org.smradio.host.simulation.engine.Task;
import org.smradio.host.simulation.fixtures.Links;

/** The engine's side of a run on a cluster, with more cores than a real one here could have. */
public class ClusterSweepTest {
    private static final String LINK = """
            {snr_db: '0:4:16', tx: 2, rx: 2, modulation: qpsk, precoder: sm, channel: rayleigh, waveform: flat,
             receiver: [ml, mmse], stop: {block_errors: 300}}
            """;

    @TempDir
    Path folder;

    private static final class Heard implements RunListener {
        final List<Outcome> outcomes = new ArrayList<>();
        final List<Double> seconds = new ArrayList<>();

        @Override
        public void note(String text) {
            throw new AssertionError(text);
        }

        @Override
        public void progress(Progress progress) {}

        @Override
        public void finished(Curve curve, PointResult point) {
            outcomes.add(point.outcome());
            seconds.add(point.seconds());
        }

        @Override
        public void saved(RunResult result) {}

        long blocks() {
            return outcomes.stream()
                    .mapToLong(outcome -> ((ErrorRates) outcome).blocks())
                    .sum();
        }
    }

    private Heard run(Optional<MadeUpCluster> cluster, String... overrides) throws Exception {
        Experiment experiment = Links.read(LINK, overrides);
        Origin engine = experiment
                .curves()
                .get(0)
                .points()
                .get(0)
                .measurement()
                .stages()
                .get(0)
                .installed()
                .origin();
        Heard heard = new Heard();
        Run run = new Run(experiment, 1, Double.POSITIVE_INFINITY, engine, heard);
        cluster.ifPresent(run::use);
        assertThat(run.into(Files.createTempDirectory(folder, "run"), List.of()).complete())
                .isTrue();
        return heard;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "seed=1",
                "stop.block_errors=1",
                "stop.max_blocks=777",
                "stop.ber=0.02; snr_db=0:4:32",
                "stop.bler=0.3; snr_db=0:4:32",
                "target.ber=0.02; snr_db=0:8:32; sweep={rx: [2, 3], modulation: [bpsk, qpsk]}",
                "code={type: conv, k: 40}; snr_db=[0, 3]; stop.block_errors=40",
                "measure=information; snr_db=4; stop={blocks: 150}",
                "measure={type: exit, steps: 2, codewords: 40}; code={type: conv, k: 40}; snr_db=4; receiver=ml; stop={blocks: 150}",
                "measure=papr; waveform={type: ofdm, subcarriers: 12}; receiver=ml; stop={blocks: 1001}",
                "measure=spectrum; waveform={type: ofdm, subcarriers: 12}; receiver=ml; stop={blocks: 150}"
            })
    void anyNumberOfCoresGivesTheLocalCountsInTheirOrder(String changes) throws Exception {
        List<Outcome> local = run(Optional.empty(), changes.split("; ")).outcomes;

        assertThat(local).isNotEmpty();
        for (int cores : new int[] {3, 1000}) {
            assertThat(run(Optional.of(new MadeUpCluster(cores)), changes.split("; ")).outcomes)
                    .isEqualTo(local);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "snr_db=16; receiver=ml; stop.block_errors=10000",
                "snr_db=10:0.01:16; stop={blocks: 32}",
                "snr_db=12:0.1:16; stop={block_errors: 300, ber: 1e-9}"
            })
    void onePointOrManyKeepAThousandCoresBusyAndWasteLittle(String changes) throws Exception {
        MadeUpCluster cluster = new MadeUpCluster(1000);

        long counted = run(Optional.of(cluster), changes.split("; ")).blocks();

        assertThat(cluster.busy).contains(1000);
        assertThat(cluster.blocksComputed).isBetween(counted, counted * 13 / 10);
    }

    @Test
    void nothingIsComputedTwiceWhileThereAreMorePointsThanCores() throws Exception {
        MadeUpCluster cluster = new MadeUpCluster(2);

        long counted = run(Optional.of(cluster), "snr_db=0:0.1:4").blocks();

        assertThat(cluster.blocksComputed).isBetween(counted, counted * 101 / 100);
    }

    @Test
    void aStopInSecondsGivesEachPointTheWholeClusterForThatLong() throws Exception {
        Heard heard = run(Optional.of(new MadeUpCluster(50)), "snr_db=[0, 4]", "stop={blocks: 1e12, seconds: 30}");

        assertThat(heard.seconds)
                .hasSize(4)
                .allSatisfy(seconds -> assertThat(seconds).isBetween(30.0, 30.1));
        assertThat(heard.blocks()).isBetween(4 * 7_500L, 4 * 7_550L);
    }

    @Test
    void aTaskThatEndsByTheClockStillEndsWithTheBlockThatBringsTheLastError() {
        Point point = Links.point(LINK);
        Task task = new Task(0, 1L << 40, 300, Links.noiseVariance(point));
        RemoteTask order = new RemoteTask(
                MeasurementCodec.forDriver(file -> "").write(point.measurement()), 0, task, 1e6, Links.NO_LIMIT);

        Reply reply = new RemoteTaskRunner(Links.CATALOG, folder).run(order, () -> false);

        assertThat(((Reply.Done) reply).work().tally()).isEqualTo(Links.simulate(point));
    }

    @Test
    void soDoListsOfNumbersAndDataFiles() throws IOException {
        Path table = Files.writeString(folder.resolve("mine.csv"), "1, 0\n0, 1\n-1, 0\n0, -1\n");

        assertArrives(
                folder,
                Links.point(
                                LINK,
                                "precoder={type: codebook, file: '%s'}".formatted(table),
                                "receiver=ml",
                                "waveform={type: ofdm, subcarriers: 12}",
                                "channel={type: taps, delays_ns: [0, 333.3333333333], powers_db: [0, -0.1]}")
                        .measurement());
    }

    @Test
    void anExecutorThatLacksAPluginNamesIt() {
        String json = MeasurementCodec.forDriver(file -> "")
                .write(Links.point(LINK, "modulation=qpsk").measurement());
        MeasurementCodec executor = MeasurementCodec.forExecutor(Links.CATALOG, folder);

        assertThatThrownBy(() -> executor.read(json.replace("\"qpsk\"", "\"mine\"")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("could not load the modulation mine.");
    }

    public static void assertArrives(Path folder, Measurement sent) {
        String json = MeasurementCodec.forDriver(file -> file.path().toString()).write(sent);

        assertThat(MeasurementCodec.forExecutor(Links.CATALOG, folder).read(json))
                .isEqualTo(sent);
    }
}
