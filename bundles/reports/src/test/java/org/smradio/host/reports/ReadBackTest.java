package org.smradio.host.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.host.experiment.Bound;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Snr;
import org.smradio.host.reports.figure.Figure;
import org.smradio.host.reports.figure.Sample;
import org.smradio.host.reports.figure.Series;
import org.smradio.host.reports.overlay.Overlay;
import org.smradio.host.reports.overlay.PlotOptions;
import org.smradio.host.reports.plot.PlotFormat;
import org.smradio.host.simulation.CurveResult;
import org.smradio.host.simulation.RunResult;
import org.smradio.host.simulation.theory.TheoryLine;

/** What a run writes, as smradio plot reads it. */
class ReadBackTest {
    @TempDir
    Path dir;

    @Test
    void aFolderAndItsTableGiveTheRunsOwnCurves() throws IOException {
        for (RunResult run : List.of(
                Runs.run(Runs.curve("=A", 9000, 40, 0), Runs.curve("# of B", 500, 7)),
                Runs.papr(),
                Runs.dopplerSweep(1, 10, 100))) {
            ResultFiles.writeTables(run, dir);
            Figure own = ResultFigure.of(run, ErrorMetric.BER);
            assertThat(plot(dir).series())
                    .isEqualTo(ResultFigure.of(run, ErrorMetric.of(run.experiment()))
                            .series());
            assertThat(plot(dir.resolve("results.csv")).series()).isEqualTo(own.series());
        }
    }

    @Test
    void aCodedRunShowsItsBlerUnlessATableBesideItHasNone() throws IOException {
        ResultFiles.writeTables(Runs.run(Runs.curve("A", 40, 0)), dir);
        Path ber = Files.writeString(dir.resolve("ber.csv"), "snr_db,ber\n0,0.1\n");
        Path both = Files.writeString(dir.resolve("both.csv"), "snr_db,BER,FER\n0,0.1,0.5\n");

        assertThat(plot(dir).series().get(0).samples())
                .containsExactly(Sample.estimate(0, 0.004, 0.002, 0.008), Sample.atMost(2, 3e-4));
        assertThat(plot(dir, both).series().get(1).samples()).containsExactly(Sample.exact(0, 0.5));
        assertThat(plot(dir, ber).y().title().text()).isEqualTo("Bit error rate");
    }

    @Test
    void theSnrAtARateIsInterpolatedInItsLogarithmAndNeverExtrapolated() {
        List<RequiredSnr> required =
                RequiredSnr.usual(Runs.curve("A", 100_000, 1000, 500, 0), Experiment.Axis.SNR, ErrorMetric.BER);
        assertThat(required.get(0).snrDb()).isCloseTo(1, within(1e-12));
        assertThat(required.get(1).snrDb()).isCloseTo(2, within(1e-12));
        assertThat(required.get(2).snrDb()).isNaN();
    }

    @Test
    void theoryHasItsOwnTableAndEndsAtTheAxis() throws IOException {
        CurveResult plain = Runs.curve("A", 9000, 400);
        TheoryLine line = new TheoryLine(
                Bound.UNION,
                List.of(
                        new TheoryLine.Level(new Snr(0, -3), Optional.empty(), 0.01),
                        new TheoryLine.Level(new Snr(2, -1), Optional.empty(), 1e-12)));
        ResultFiles.writeTables(
                Runs.run(new CurveResult(
                        new Curve("A", plain.curve().points(), List.of(new Curve.BoundRequest(line.bound(), "", ""))),
                        plain.points(),
                        List.of(line))),
                dir);
        String results = Files.readString(dir.resolve("results.csv"));
        assertThat(Files.readAllLines(dir.resolve("theory.csv")))
                .startsWith("curve,theory,snr_db,ebn0_db,ber", "A,union,0,-3,0.01");
        Series theory = plot(List.of("ber"), dir).series().get(1);
        assertThat(theory.name()).isEqualTo("A: ML union bound");
        assertThat(theory.samples().get(1).x()).isCloseTo(0.4, within(1e-9));

        ResultFiles.writeTables(Runs.run(plain), dir);
        assertThat(dir.resolve("results.csv")).hasContent(results);
    }

    @Test
    void aPdfKeepsTextInAnyScriptAndAPngIsAnImage() throws IOException {
        ResultFiles.writeTables(Runs.run(Runs.curve("Приёмник π/2", 9000, 40), Runs.curve("空间调制", 500, 7)), dir);
        try (PDDocument pdf = Loader.loadPDF(PlotFormat.of(Path.of("a.PDF")).draw(plot(dir), warning -> {}))) {
            assertThat(new PDFTextStripper().getText(pdf)).contains("A title", "Приёмник π/2", "空间调制");
        }
        Path png = Files.write(dir.resolve("a.png"), PlotFormat.PNG.draw(plot(dir), warning -> {}));
        assertThat(ImageIO.read(png.toFile()).getWidth()).isEqualTo(1920);
    }

    private static Figure plot(Path... sources) {
        return plot(List.of(), sources);
    }

    private static Figure plot(List<String> y, Path... sources) {
        PlotOptions choices = new PlotOptions(
                Optional.empty(), Optional.empty(), y, Optional.empty(), PlotOptions.Appearance.DEFAULT);
        return Overlay.of(List.of(sources), choices, note -> {});
    }
}
