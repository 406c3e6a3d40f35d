package org.smradio.host.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.phy.plugin.ClassPathCatalog;
import org.smradio.host.phy.plugin.Origin;
import org.smradio.host.simulation.ErrorRates;
import org.smradio.host.simulation.Outcome;
import org.smradio.host.simulation.PointResult;
import org.smradio.host.simulation.Progress;
import org.smradio.host.simulation.Run;
import org.smradio.host.simulation.RunListener;
import org.smradio.host.simulation.RunResult;
import org.smradio.host.simulation.dump.Dump;
import org.smradio.host.simulation.fixtures.Links;
import org.smradio.host.simulation.store.ResultFolder;

/** What a run reuses from its folder, and what it moves aside. */
class StoredPointsTest {
    private static final String LINK = """
            {snr_db: [0, 6], tx: 2, rx: 2, modulation: qpsk, precoder: lpsm, channel: etu, receiver: mmse,
             waveform: {type: sc-fdma, subcarriers: 12}, stop: {block_errors: 100}}
            """;

    @TempDir
    private Path dir;

    private final List<String> notes = new ArrayList<>();
    private String engineHash = "first";
    private boolean fresh;

    private RunResult run(String... overrides) throws Exception {
        notes.clear();
        RunListener listener = new RunListener() {
            @Override
            public void note(String text) {
                notes.add(text);
            }

            @Override
            public void progress(Progress progress) {
                assertThat(progress.pointsDone()).isBetween(0.0, (double) progress.points());
            }

            @Override
            public void finished(Curve curve, PointResult point) {
                assertThat(curve.points()).contains(point.point());
            }

            @Override
            public void saved(RunResult result) throws IOException {
                ResultFiles.writeTables(result, dir);
            }
        };
        Origin engine = new ClassPathCatalog.Named("engine", "0", engineHash);
        Experiment experiment = Links.read(LINK, overrides);
        Run run = new Run(experiment, 2, Double.POSITIVE_INFINITY, engine, listener);
        try (ResultFolder folder = ResultFiles.open(run.result(), dir, notes::add)) {
            if (fresh) {
                folder.startAfresh();
            }
            return run.into(folder);
        }
    }

    private static List<PointResult> points(RunResult result, int curve) {
        return result.curves().get(curve).points();
    }

    /** A point that was computed again would not have taken the same time. */
    private static List<Double> times(RunResult result, int curve) {
        return points(result, curve).stream().map(PointResult::seconds).toList();
    }

    @Test
    void countsThatLackTheSquaresOfBlockErrorsResumeWithAnIntervalThatIsNoNarrower() throws Exception {
        String[] shared = {
            "snr_db=0", "receiver=mmse", "waveform.subcarriers=72", "code={type: conv, k: 12}", "stop.block_errors=50"
        };
        run(shared);
        Path checkpoint = dir.resolve("checkpoint.json");
        Files.writeString(checkpoint, Files.readString(checkpoint).replaceFirst("\"squared_block_errors\":\\d+,", ""));
        shared[4] = "stop.block_errors=100";

        ErrorRates resumed = (ErrorRates) points(run(shared), 0).get(0).outcome();
        assertThat(notes).anyMatch(note -> note.contains("will continue from stored counts"));
        fresh = true;
        ErrorRates whole = (ErrorRates) points(run(shared), 0).get(0).outcome();

        assertThat(resumed.counts())
                .usingRecursiveComparison()
                .ignoringFields("squaredBlockErrors")
                .isEqualTo(whole.counts());
        assertThat(resumed.blerLow()).isLessThan(whole.blerLow());
        assertThat(resumed.blerHigh()).isGreaterThan(whole.blerHigh());
    }

    private List<Path> archives() throws IOException {
        try (Stream<Path> files = Files.list(dir)) {
            return files.filter(file -> file.getFileName().toString().startsWith("earlier-"))
                    .sorted()
                    .toList();
        }
    }

    @Test
    void anotherPointCurveOrLabelLeavesTheFinishedOnesAlone() throws Exception {
        List<Double> first = times(run(), 0);

        RunResult more = run("snr_db=[0, 3, 6]", "receiver=[zf, mmse]", "label=Renamed", "waveform.cp=40");

        assertThat(times(more, 1)).hasSize(3).containsAll(first);
        assertThat(notes).containsExactly("Of 6 points, 2 are stored already.");
        assertThat(archives()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "seed=2",
                "snr_db=0",
                "precoder.alpha=0.1",
                "rx=3",
                "stop.block_errors=50",
                "stop.block_errors=400",
                "stop.blocks=70",
                "stop.ber=0.5"
            })
    void resultsThatWouldBeDroppedOrReplacedAreMovedFirst(String change) throws Exception {
        run();
        String before = Files.readString(dir.resolve("results.csv"));

        RunResult changed = run(change);

        assertThat(archives()).singleElement().satisfies(archive -> {
            assertThat(archive.resolve("results.csv")).hasContent(before);
            assertThat(notes).anyMatch(note -> note.startsWith("Moved the earlier results to " + archive));
        });
        for (PointResult point : points(changed, 0)) {
            assertThat(point.outcome())
                    .as("as in a fresh run")
                    .isEqualTo(Links.simulate(point.point()).outcome());
        }
    }

    @Test
    void goingBackFindsThePointsThatWereMovedAside() throws Exception {
        List<Double> first = times(run(), 0);
        run("seed=2");

        assertThat(times(run(), 0)).isEqualTo(first);
    }

    @Test
    void changedCodeComputesAgain() throws Exception {
        List<Double> first = times(run(), 0);
        engineHash = "second";

        assertThat(times(run(), 0)).doesNotContainAnyElementsOf(first);
        assertThat(archives()).hasSize(1);
    }

    @Test
    void aNewPointThatEndsTheCurveMovesTheLaterOnesAside() throws Exception {
        run("snr_db=[0, 14]", "stop.ber=0.05");

        RunResult shorter = run("snr_db=[0, 12, 14]", "stop.ber=0.05");

        assertThat(points(shorter, 0)).hasSize(2);
        assertThat(Links.csv(archives().get(0).resolve("results.csv")))
                .anyMatch(row -> row.get("snr_db").equals("14"));
    }

    @Test
    void aPointThatRanOutOfTimeIsKeptAndCanBeGivenMore() throws Exception {
        PointResult brief = points(run("snr_db=60", "stop.max_blocks=1e12", "stop.seconds=0.1"), 0)
                .get(0);

        assertThat(points(run("snr_db=60", "stop.max_blocks=1e12", "stop.seconds=0.1"), 0)
                        .get(0)
                        .outcome())
                .isEqualTo(brief.outcome());
        assertThat(points(run("snr_db=60", "stop.max_blocks=1e12", "stop.seconds=" + (brief.seconds() + 0.1)), 0)
                        .get(0)
                        .outcome()
                        .blocks())
                .isGreaterThan(brief.outcome().blocks());
    }

    @Test
    void aCodedPointGoesOnFromItsStoredCounts() throws Exception {
        run("code={type: conv, k: 5}", "estimator=ls", "stop.blocks=101");

        RunResult longer = run("code={type: conv, k: 5}", "estimator=ls", "stop.blocks=300");

        assertThat(notes).anyMatch(note -> note.contains("stored"));
        for (PointResult point : points(longer, 0)) {
            assertThat(point.outcome()).isEqualTo(Links.simulate(point.point()).outcome());
        }
    }

    @Test
    void paprIsStoredToo() throws Exception {
        PointResult first = points(run("measure=papr", "stop.blocks=2000"), 0).get(0);

        assertThat(points(run("measure=papr", "stop.blocks=2000"), 0).get(0))
                .extracting(PointResult::outcome, PointResult::seconds)
                .containsExactly(first.outcome(), first.seconds());
    }

    @Test
    void aCheckpointCutAnywhereIsMovedAsideWithItsResults() throws Exception {
        Outcome first = points(run("snr_db=0"), 0).get(0).outcome();
        Path checkpoint = dir.resolve("checkpoint.json");
        String whole = Files.readString(checkpoint);
        for (int length = 0; length < whole.length() - 4; length += 37) {
            Files.writeString(checkpoint, whole.substring(0, length));

            assertThat(points(run("snr_db=0"), 0).get(0).outcome()).isEqualTo(first);
            assertThat(notes).anyMatch(note -> note.contains("checkpoint.json is damaged"));
        }
    }

    @Test
    void aCheckpointWithMoreErrorsThanTrialsIsDamaged() throws Exception {
        Path checkpoint = dir.resolve("checkpoint.json");
        run("snr_db=0");
        String whole = Files.readString(checkpoint);
        for (String count : List.of("bit", "block", "raw_bit", "spatial_bit", "symbol")) {
            notes.clear();
            Files.writeString(checkpoint, whole.replaceFirst("(\"" + count + "_errors\":)\\d+", "$12147483647"));

            run("snr_db=0");

            assertThat(notes).as(count).anyMatch(note -> note.contains("checkpoint.json is damaged"));
        }
    }

    @Test
    void someoneElsesResultsAreNotOverwritten() throws Exception {
        Files.writeString(dir.resolve("results.csv"), "mine");

        run();

        assertThat(archives().get(0).resolve("results.csv")).hasContent("mine");
    }

    @Test
    void aCheckpointFromALaterReleaseIsLeftAlone() throws Exception {
        Files.writeString(dir.resolve("checkpoint.json"), "{\"format_version\": 2}");

        assertThatThrownBy(this::run).isInstanceOf(BadInputException.class).hasMessageContaining("format version 2");
        assertThat(dir.resolve("checkpoint.json")).hasContent("{\"format_version\": 2}");
    }

    @Test
    void aFreshRunReusesNothingAndNeitherDoLaterRuns() throws Exception {
        List<Double> first = times(run(), 0);
        run("seed=2");
        fresh = true;

        List<Double> again = times(run("snr_db=0"), 0);

        assertThat(again).doesNotContainAnyElementsOf(first);
        assertThat(notes).singleElement().asString().contains("Moved the earlier results", "--fresh");
        assertThat(archives()).hasSize(2).allMatch(archive -> Files.exists(archive.resolve("results.csv")));
        fresh = false;
        assertThat(times(run(), 0)).containsAll(again).doesNotContainAnyElementsOf(first);
    }

    @Test
    void theoryThatIsDroppedIsMovedAside() throws Exception {
        String plain = "waveform=flat precoder=sm channel=rayleigh receiver=ml";
        run((plain + " theory=union").split(" "));
        run((plain + " theory=union").split(" "));
        assertThat(archives()).as("after the same run twice").isEmpty();
        String theory = Files.readString(dir.resolve("theory.csv"));

        run(plain.split(" "));

        assertThat(dir.resolve("theory.csv")).doesNotExist();
        assertThat(archives().get(0).resolve("theory.csv")).hasContent(theory);
        assertThat(notes)
                .contains("Moved the earlier theory.csv to " + archives().get(0) + ".");
    }

    @ParameterizedTest
    @ValueSource(strings = {"seed=2", "snr_db=[-3, 0, 6]"})
    void aDumpDoesNotStayBesideOtherResults(String change) throws Exception {
        RunResult result = run();
        new Dump(result.experiment(), 1, false).write(result, dir, notes::add);
        run();
        assertThat(dir.resolve("dump/index.json")).exists();

        run(change);

        assertThat(dir.resolve("dump")).doesNotExist();
        assertThat(archives().get(0).resolve("dump/curve-0-point-1/bits.npy")).isNotEmptyFile();
    }

    @Test
    void aResultThatTheUserHasEditedIsMovedAside() throws Exception {
        run();
        Files.writeString(dir.resolve("results.csv"), "with my notes");

        run();

        assertThat(archives().get(0).toFile().list()).containsExactly("results.csv");
        assertThat(archives().get(0).resolve("results.csv")).hasContent("with my notes");
    }

    @Test
    void anInputThatHasTheNameOfAResultIsRefused() throws Exception {
        Path codebook = Files.writeString(dir.resolve("results.csv"), "1,0\n0,1\n");

        assertThatThrownBy(() ->
                        run("waveform=flat", "channel=rayleigh", "precoder={type: codebook, file: '" + codebook + "'}"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("would replace a file that this command reads");
        assertThat(dir.toFile().list()).containsExactly("results.csv");
    }
}
