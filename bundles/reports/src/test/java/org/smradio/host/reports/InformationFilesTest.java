package org.smradio.host.reports;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.host.phy.plugin.ClassPathCatalog;
import org.smradio.host.reports.figure.Figure;
import org.smradio.host.reports.figure.Sample;
import org.smradio.host.reports.figure.Series;
import org.smradio.host.reports.overlay.Overlay;
import org.smradio.host.reports.overlay.PlotOptions;
import org.smradio.host.simulation.Outcome;
import org.smradio.host.simulation.PointResult;
import org.smradio.host.simulation.Run;
import org.smradio.host.simulation.RunResult;
import org.smradio.host.simulation.fixtures.Links;

/** The files of the measures {@code information} and {@code exit}. */
class InformationFilesTest {
    private static final String LINK = """
            {snr_db: [0, 6], tx: 2, rx: 2, modulation: qpsk, precoder: vblast, waveform: flat, channel: rayleigh,
             receiver: [ml, mmse], code: {type: conv, k: 50}, stop: {blocks: 300}}
            """;
    private static final String EXIT = "measure={type: exit, steps: 2, codewords: 20}";

    @TempDir
    private Path dir;

    private final List<String> notes = new ArrayList<>();

    private RunResult run(Path folder, String... overrides) throws Exception {
        Run run = new Run(
                Links.read(LINK, overrides),
                2,
                Links.NO_LIMIT,
                new ClassPathCatalog.Named("engine", "0", "0"),
                notes::add);
        RunResult result = run.into(folder, List.of());
        ResultFiles.writeTables(result, folder);
        return result;
    }

    private static List<Outcome> outcomes(RunResult run) {
        return run.curves().stream()
                .flatMap(curve -> curve.points().stream())
                .map(PointResult::outcome)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"measure=information", EXIT})
    void aResumedRunEqualsAFreshOne(String measure) throws Exception {
        run(dir.resolve("resumed"), measure, "stop.blocks=37");
        RunResult resumed = run(dir.resolve("resumed"), measure);
        assertThat(notes).anyMatch(note -> note.contains("4 will continue from stored counts"));
        assertThat(outcomes(resumed)).isEqualTo(outcomes(run(dir.resolve("fresh"), measure)));
    }

    @Test
    void ratesHaveTheirColumnsAndTheAlphabetIsDrawnOnce() throws Exception {
        RunResult run = run(dir, "measure=information");
        List<Map<String, String>> rows = Links.csv(dir.resolve("results.csv"));
        assertThat(rows).extracting(row -> row.get("receiver")).containsExactly("ml", "ml", "mmse", "mmse");
        assertThat(rows.get(1).get("mi")).isEqualTo(rows.get(3).get("mi"));
        assertThat(Double.parseDouble(rows.get(3).get("gmi_low")))
                .isBetween(2.0, Double.parseDouble(rows.get(3).get("gmi")));
        assertThat(Files.readString(dir.resolve("results.json"))).contains("\"type\": \"information\"");
        assertThat(ResultFigure.of(run, ErrorMetric.BER).series())
                .extracting(Series::name)
                .containsExactly("ml", "mmse", "ml: MI of the alphabet");
    }

    private Figure plot(String file, String... ys) {
        PlotOptions options = new PlotOptions(
                Optional.empty(), Optional.empty(), List.of(ys), Optional.empty(), PlotOptions.Appearance.DEFAULT);
        return Overlay.of(List.of(dir.resolve(file)), options, notes::add);
    }

    @ParameterizedTest
    @ValueSource(strings = {"results.json", "results.csv"})
    void plotDrawsTheRunsExitChartFromEitherFile(String file) throws Exception {
        RunResult run = run(dir, EXIT, "snr_db=3", "receiver=ml");

        assertThat(plot(file).series())
                .isEqualTo(ResultFigure.of(run, ErrorMetric.BER).series());
    }

    @ParameterizedTest
    @ValueSource(strings = {"results.json", "results.csv"})
    void severalRatesBelowOneBitShareALinearAxis(String file) throws Exception {
        run(dir, "measure=information", "snr_db=-12,-9");

        Figure figure = plot(file, "mi", "gmi", "gmi_unscaled");

        assertThat(figure.y().scale().logarithmic()).isFalse();
        assertThat(figure.y().title()).isEqualTo(InformationFigure.RATE);
    }

    @Test
    void theDecodersAxesAreSwappedInTheFigureAlone() throws Exception {
        RunResult run = run(dir, EXIT, "snr_db=3", "receiver=ml");
        Map<String, String> middle = Links.csv(dir.resolve("results.csv")).get(4);
        assertThat(middle)
                .containsEntry("component", "decoder")
                .containsEntry("i_a", "0.5")
                .containsEntry("snr_db", "");
        assertThat(ResultFigure.of(run, ErrorMetric.BER)
                        .series()
                        .get(1)
                        .samples()
                        .get(1))
                .isEqualTo(Sample.exact(Double.parseDouble(middle.get("i_e")), 0.5));
    }
}
