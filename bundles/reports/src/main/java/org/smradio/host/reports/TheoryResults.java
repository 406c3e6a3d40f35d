package org.smradio.host.reports;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Point;
import org.smradio.host.experiment.Sweep;
import org.smradio.host.output.AtomicFile;
import org.smradio.host.reports.figure.Axis;
import org.smradio.host.reports.figure.Figure;
import org.smradio.host.reports.figure.Sample;
import org.smradio.host.reports.figure.Scale;
import org.smradio.host.reports.figure.Series;
import org.smradio.host.reports.figure.TheoryClipping;
import org.smradio.host.simulation.CurveResult;
import org.smradio.host.simulation.RunResult;
import org.smradio.host.simulation.theory.TheoryLine;

/** What the key {@code theory} puts into each of the result files. */
final class TheoryResults {
    static final String CSV = "theory.csv";

    private static final List<String> COLUMNS = List.of("curve", "theory", "snr_db", "ebn0_db", "ber");

    private TheoryResults() {}

    static boolean areIn(Experiment experiment) {
        return experiment.curves().stream().anyMatch(curve -> !curve.bounds().isEmpty());
    }

    static void writeTable(RunResult run, Path dir) throws IOException {
        if (areIn(run.experiment())) {
            AtomicFile.write(dir.resolve(CSV), csv(run).getBytes(StandardCharsets.UTF_8));
        }
    }

    /**
     * Whether the folder's theory.csv differs from this run's. Without theory, a file of the user's may keep that name.
     */
    static boolean isOutdated(RunResult run, Path dir) throws IOException {
        Path file = dir.resolve(CSV);
        if (!Files.isRegularFile(file)) {
            return false;
        }
        return areIn(run.experiment())
                ? !Arrays.equals(Files.readAllBytes(file), csv(run).getBytes(StandardCharsets.UTF_8))
                : startsWith(file, String.join(",", COLUMNS));
    }

    static void put(ObjectNode json, CurveResult curve) {
        for (TheoryLine line : curve.theory()) {
            ArrayNode points = json.withArrayProperty("theory")
                    .addObject()
                    .put("name", line.bound().key())
                    .putArray("points");
            for (TheoryLine.Level level : line.levels()) {
                ObjectNode point = points.addObject();
                level.swept().ifPresent(value -> point.putPOJO("sweep_value", value));
                point.put("snr_db", level.snr().snrDb())
                        .put("ebn0_db", level.snr().ebn0Db())
                        .put("ber", level.ber());
            }
        }
    }

    /** The figure of the experiment's curves, with their theory. */
    static Figure addTo(Figure figure, RunResult run) {
        if (!areIn(run.experiment())) {
            return figure;
        }
        List<Series> all =
                Stream.concat(figure.series().stream(), series(run).stream()).toList();
        Scale y = Scale.forProbabilities(TheoryClipping.samplesInRange(all));
        // Theory goes on where stop.ber has ended a curve.
        List<Series> clipped = TheoryClipping.clipped(all, y);
        List<Double> xs = clipped.stream()
                .flatMap(one -> one.samples().stream())
                .map(Sample::x)
                .toList();
        Scale x = figure.x().scale().logarithmic() ? Scale.linearOrLogarithmic(xs) : Scale.linear(xs);
        return new Figure(
                figure.title(),
                new Axis(figure.x().title(), x),
                new Axis(figure.y().title(), y),
                clipped,
                figure.footnote());
    }

    private static List<Series> series(RunResult run) {
        List<Series> theoryLines = new ArrayList<>();
        for (int owner = 0; owner < run.curves().size(); owner++) {
            CurveResult curve = run.curves().get(owner);
            for (TheoryLine line : curve.theory()) {
                theoryLines.add(new Series(
                        curve.curve().name() + ": " + line.bound().title(),
                        line.levels().stream()
                                .filter(level -> level.ber() > 0)
                                .map(level ->
                                        Sample.exact(x(level, run.experiment().axis()), level.ber()))
                                .toList(),
                        Optional.of(new Series.Theory(owner, line.bound()))));
            }
        }
        return theoryLines;
    }

    /** The values at the curve's own points, as HTML; empty without theory. */
    static String table(CurveResult curve, Experiment experiment) {
        if (curve.theory().isEmpty()) {
            return "";
        }
        List<String> heads = new ArrayList<>(List.of(CurveTable.html(ResultFigure.xTitle(experiment))));
        curve.theory().forEach(line -> heads.add("BER, " + line.bound().title()));
        HtmlTable table = new HtmlTable("numbers narrow", heads);
        for (Point point : curve.curve().points()) {
            double x = ResultFigure.x(point, experiment.axis());
            List<String> cells = new ArrayList<>(List.of(HtmlNumbers.setting(x)));
            for (TheoryLine line : curve.theory()) {
                TheoryLine.Level nearest = Collections.min(
                        line.levels(), Comparator.comparingDouble(level -> Math.abs(x(level, experiment.axis()) - x)));
                cells.add(HtmlNumbers.rate(nearest.ber()));
            }
            table.addRow(cells);
        }
        return table.html();
    }

    private static String csv(RunResult run) {
        Optional<String> sweptKey = run.experiment().sweep().map(Sweep::key);
        StringBuilder csv = new StringBuilder(
                Csv.row(Stream.concat(COLUMNS.stream(), sweptKey.stream()).toList()));
        for (CurveResult curve : run.curves()) {
            for (TheoryLine line : curve.theory()) {
                for (TheoryLine.Level level : line.levels()) {
                    List<String> cells = new ArrayList<>(
                            List.of(Csv.text(curve.curve().name()), line.bound().key()));
                    DoubleStream.of(level.snr().snrDb(), level.snr().ebn0Db(), level.ber())
                            .forEach(number -> cells.add(Csv.cell(PointField.finite(number))));
                    sweptKey.ifPresent(key -> cells.add(Csv.cell(level.swept())));
                    csv.append(Csv.row(cells));
                }
            }
        }
        return csv.toString();
    }

    private static double x(TheoryLine.Level level, Experiment.Axis axis) {
        if (axis == Experiment.Axis.SWEEP) {
            return Double.parseDouble(level.swept().orElseThrow().text());
        }
        return axis == Experiment.Axis.EBN0 ? level.snr().ebn0Db() : level.snr().snrDb();
    }

    private static boolean startsWith(Path file, String text) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(text.length()), StandardCharsets.UTF_8).equals(text);
        }
    }
}
