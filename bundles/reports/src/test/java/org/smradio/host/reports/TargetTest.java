package org.smradio.host.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.json.JsonMapping;
import org.smradio.host.reports.figure.Figure;
import org.smradio.host.reports.figure.Sample;
import org.smradio.host.reports.figure.Series;
import org.smradio.host.reports.overlay.Overlay;
import org.smradio.host.reports.overlay.PlotOptions;
import org.smradio.host.simulation.RunResult;
import org.smradio.host.simulation.fixtures.Links;

/** The SNR that a target needs, against closed forms. */
class TargetTest {
    private static final String LINK = """
            {snr_db: '-6:6:30', modulation: bpsk, waveform: flat, channel: rayleigh, receiver: zf, target: {ber: 0.01}}""";

    @TempDir
    private Path dir;

    /**
     * BPSK has a BER of 0.02 at an SNR of m²/(1 − m²) with m = 0.96 in Rayleigh fading, and of 2.05375²/2 in AWGN. A line
     * through the planned points alone would be 0.8 dB off in AWGN.
     */
    @ParameterizedTest
    @CsvSource({"rayleigh, 10.7023", "awgn, 3.2407"})
    void theIntervalHoldsTheTrueSnrAbout95TimesIn100(String channel, double truthDb) throws Exception {
        int runs = Math.min(900, 100 * Links.EFFORT);
        Experiment experiment = Links.read(
                LINK,
                "channel=" + channel,
                "target.ber=0.02",
                "snr_db=-6:6:24",
                "stop.block_errors=100",
                "sweep.seed=1:" + runs);

        List<RequiredSnr> found = Folders.run(experiment, dir, 1).curves().stream()
                .map(curve -> RequiredSnr.ofTarget(curve).orElseThrow())
                .toList();

        double covered = (double) found.stream()
                        .filter(one -> one.lowDb() <= truthDb && truthDb <= one.highDb())
                        .count()
                / runs;
        double bias = found.stream()
                .mapToDouble(one -> one.snrDb() - truthDb)
                .average()
                .orElseThrow();
        double halfWidth = found.stream()
                .mapToDouble(one -> (one.highDb() - one.lowDb()) / 2)
                .average()
                .orElseThrow();
        System.out.printf(
                "%s, %d runs: covered %.3f, bias %.3f dB, half width %.3f dB%n",
                channel, runs, covered, bias, halfWidth);
        // Three standard errors at 100 runs.
        assertThat(covered).isGreaterThan(0.885);
        assertThat(Math.abs(bias)).isLessThan(halfWidth / 4);
        assertThat(halfWidth).isLessThan(1.2);
    }

    @Test
    void aGridGivesOneCurveForEachFamilyInTheTableAndTheFigure() throws Exception {
        RunResult run = Folders.run(Links.read(LINK, "sweep={rx: [1, 2], modulation: [bpsk, qpsk]}"), dir, 2);
        Figure figure = new RequiredSnrReport(run).figure();

        assertThat(figure.series()).extracting(Series::name).containsExactly("bpsk", "qpsk");
        // Proakis's formula for two branches reaches 0.01 at 5.46 dB, and QPSK needs 3.01 dB more.
        Sample twoBranches = figure.series().get(1).samples().get(1);
        assertThat(twoBranches.x()).isEqualTo(2);
        assertThat(twoBranches.y()).isCloseTo(8.47, within(twoBranches.high() - twoBranches.low()));
        PlotOptions defaults = new PlotOptions(
                Optional.empty(), Optional.empty(), List.of(), Optional.empty(), PlotOptions.Appearance.DEFAULT);
        assertThat(Overlay.of(List.of(dir.resolve("required-snr.csv")), defaults, note -> {})
                        .series())
                .isEqualTo(figure.series());
        assertThat(Files.readAllLines(dir.resolve("results.csv")))
                .satisfies(lines -> assertThat(lines.get(0)).endsWith(",receiver,precoder,modulation,rx"))
                .last(InstanceOfAssertFactories.STRING)
                .endsWith(",zf,none,qpsk,2");
    }

    @Test
    void theSearchResumesToTheSamePointsOnAnyThreads() throws Exception {
        Experiment experiment = Links.read(LINK, "channel=awgn", "target={bler: 0.01}");
        RunResult whole = Folders.run(experiment, dir.resolve("whole"), 3);
        // Cut off in the middle of the search: the planned points at -6, 0 and 6 dB are stored, and the first added
        // one.
        Path cut = Files.createDirectory(dir.resolve("cut"));
        JsonNode checkpoint =
                JsonMapping.MAPPER.readTree(dir.resolve("whole/checkpoint.json").toFile());
        while (checkpoint.get("points").size() > 4) {
            checkpoint.withArrayProperty("points").remove(3);
        }
        Files.writeString(cut.resolve("checkpoint.json"), checkpoint.toString());

        RunResult resumed = Folders.run(experiment, cut, 1);

        assertThat(Folders.outcomes(resumed)).isEqualTo(Folders.outcomes(whole)).hasSizeGreaterThan(4);
        assertThat(Folders.run(experiment, cut, 1).curves()).isEqualTo(resumed.curves());
        assertThat(Folders.earlier(cut)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"snr_db=0,3", "snr_db=25,30"})
    void aRangeThatMissesTheTargetSaysSoAndInventsNothing(String range) throws Exception {
        RunResult run = Folders.run(Links.read(LINK, range, "sweep.rx=1"), dir, 1);
        ResultFiles.writeFigures(run, dir);

        assertThat(new RequiredSnrReport(run).text()).anyMatch(line -> line.contains("Give a wider range"));
        assertThat(dir.resolve("required-snr.csv")).content().contains("ber,0.01,,,,,,,");
    }

    @ParameterizedTest
    @ValueSource(strings = {"stop.ber=0.1", "stop.bler=0.1"})
    void aStopAboveTheTargetDoesNotEndTheSearch(String stop) throws Exception {
        RunResult run = Folders.run(Links.read(LINK, stop), dir, 1);

        // The closed form is m²/(1 − m²) with m = 0.98.
        RequiredSnr found = RequiredSnr.ofTarget(run.curves().get(0)).orElseThrow();
        assertThat(found.snrDb()).isCloseTo(13.85, within(found.highDb() - found.lowDb()));
    }

    @Test
    void theFilesOfATargetLeaveWithIt() throws Exception {
        ResultFiles.writeFigures(Folders.run(Links.read(LINK, "sweep.modulation=bpsk,qpsk"), dir, 1), dir);
        assertThat(dir.resolve("required-snr.svg")).content().contains("qpsk", "for BER 0.01");

        Folders.run(Links.read(LINK, "target=none", "snr_db=0"), dir, 1);

        assertThat(dir).isDirectoryNotContaining("glob:**/required-snr.*");
        assertThat(Folders.earlier(dir).get(0).resolve("required-snr.svg")).exists();
    }
}
