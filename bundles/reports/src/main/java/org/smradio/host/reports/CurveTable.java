package org.smradio.host.reports;

import static org.smradio.host.reports.HtmlNumbers.count;
import static org.smradio.host.reports.HtmlNumbers.hundredths;
import static org.smradio.host.reports.HtmlNumbers.rate;
import static org.smradio.host.reports.HtmlNumbers.setting;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Point;
import org.smradio.host.reports.figure.Label;
import org.smradio.host.reports.figure.Sample;
import org.smradio.host.reports.markup.Markup;
import org.smradio.host.simulation.CurveResult;
import org.smradio.host.simulation.ErrorRates;
import org.smradio.host.simulation.Estimate;
import org.smradio.host.simulation.ExitCurve;
import org.smradio.host.simulation.InformationRates;
import org.smradio.host.simulation.Outcome;
import org.smradio.host.simulation.PaprCcdf;
import org.smradio.host.simulation.PointResult;
import org.smradio.host.simulation.PowerSpectrum;
import org.smradio.host.simulation.Reception;
import org.smradio.host.simulation.theory.TheoryLine;

/** The report's tables of one curve. */
record CurveTable(CurveResult curve, Experiment experiment, HtmlPage page) {
    /** There is at least one point. */
    void addMeasured() {
        Outcome first = curve.points().get(0).outcome();
        if (first instanceof PaprCcdf papr) {
            addPapr(papr);
            return;
        }
        if (first instanceof ExitCurve exit) {
            new HtmlTable<>("numbers narrow", exit.levels())
                    .column("<i>I</i><sub>A</sub>", level -> thousandths(level.prior()))
                    .column(
                            "<i>I</i><sub>E</sub>",
                            level -> thousandths(level.extrinsic().value()))
                    .column("95 % interval", level -> interval(level.extrinsic()))
                    .addTo(page);
            return;
        }
        HtmlTable<PointResult> table = new HtmlTable<>("numbers", curve.points());
        if (experiment.axis() != Experiment.Axis.FREQUENCY) {
            table.column(xTitle(), result -> setting(x(result.point())));
        }
        if (first instanceof PowerSpectrum) {
            SpectrumField.ALL.forEach(field -> table.column(field.title(), result -> hundredths(field.of(result))));
            table.column("Blocks", result -> count(result.outcome().blocks()));
        } else if (first instanceof InformationRates) {
            addInformationColumns(table);
        } else {
            addErrorColumns(table);
        }
        table.addTo(page);
    }

    private static void addInformationColumns(HtmlTable<PointResult> table) {
        table.column("GMI", information(rates -> thousandths(rates.gmi().value())))
                .column("95 % interval", information(rates -> interval(rates.gmi())))
                .column(
                        "MI",
                        information(rates ->
                                thousandths(rates.mi().map(Estimate::value).orElse(Double.NaN))))
                .column(
                        "95 % interval",
                        information(
                                rates -> rates.mi().map(CurveTable::interval).orElse(thousandths(Double.NaN))))
                .column(
                        "GMI, unscaled",
                        information(rates -> thousandths(rates.gmiUnscaled().value())))
                .column("Best LLR scale", information(rates -> thousandths(rates.llrScale())))
                .column("Blocks", information(rates -> count(rates.blocks())))
                .column("Time (s)", result -> hundredths(result.seconds()));
    }

    private static Function<PointResult, String> information(Function<InformationRates, String> cell) {
        return result -> cell.apply((InformationRates) result.outcome());
    }

    private static String interval(Estimate estimate) {
        return thousandths(estimate.low()) + " – " + thousandths(estimate.high());
    }

    private static String thousandths(double value) {
        return Double.isNaN(value) ? hundredths(value) : String.format(Locale.ROOT, "%.3f", value);
    }

    private void addErrorColumns(HtmlTable<PointResult> table) {
        addRate(table, ErrorMetric.BER);
        if (anyPoint(
                rates -> rates.berSpatial().isPresent() && rates.berSymbol().isPresent())) {
            boolean coded =
                    anyPoint(rates -> rates.counts().rawBits() != rates.counts().bits());
            table.column(
                    coded ? "Raw spatial BER" : "Spatial BER",
                    errors(rates -> rate(rates.berSpatial().orElse(Double.NaN))));
            table.column(
                    coded ? "Raw symbol BER" : "Symbol BER",
                    errors(rates -> rate(rates.berSymbol().orElse(Double.NaN))));
        }
        if (curve.points().stream().anyMatch(result -> ResultsJson.pilotOverhead(result.point()) > 0)) {
            table.column("Pilots (%)", result -> hundredths(100 * ResultsJson.pilotOverhead(result.point())));
        }
        addRate(table, ErrorMetric.BLER);
        if (experiment.isLive()) {
            ErrorMetric drawn = ErrorMetric.of(experiment);
            table.column("Simulated " + drawn, received(air -> rate(drawn.simulated(air))))
                    .column("Measured SNR (dB)", received(air -> hundredths(air.snrDb())))
                    .column("Frames lost", received(air -> count(air.framesLost()) + " of " + count(air.frames())));
        }
        table.column(
                        "Throughput (bits/use)",
                        result -> HtmlNumbers.threeDigits(
                                ResultsJson.measured(result).get("throughput").doubleValue()))
                .column("Bit errors", errors(rates -> count(rates.bitErrors())))
                .column("Blocks", errors(rates -> count(rates.blocks())))
                .column("Time (s)", result -> hundredths(result.seconds()));
    }

    private static void addRate(HtmlTable<PointResult> table, ErrorMetric metric) {
        table.column(metric.name(), errors(rates -> {
            Sample sample = metric.sample(0, rates);
            return (sample.upperBound() ? "&lt; " : "") + rate(sample.y());
        }));
        table.column(
                "95 % interval",
                errors(rates -> {
                    Sample sample = metric.sample(0, rates);
                    return sample.upperBound() ? "no errors" : rate(sample.low()) + " – " + rate(sample.high());
                }));
    }

    private static Function<PointResult, String> errors(Function<ErrorRates, String> cell) {
        return result -> cell.apply((ErrorRates) result.outcome());
    }

    private static Function<PointResult, String> received(Function<Reception, String> cell) {
        return result -> cell.apply(result.reception().orElseThrow());
    }

    private boolean anyPoint(Predicate<ErrorRates> test) {
        return curve.points().stream().anyMatch(result -> test.test((ErrorRates) result.outcome()));
    }

    /** The first level in each decade, and the last of all; results.csv has those between. */
    private void addPapr(PaprCcdf papr) {
        List<PaprCcdf.Level> levels = papr.levels();
        if (levels.isEmpty()) {
            page.add("p", "There are too few blocks to estimate a distribution.");
            return;
        }
        Set<Integer> decades = new HashSet<>(Set.of(0));
        List<PaprCcdf.Level> shown = levels.stream()
                .filter(level -> decades.add((int) Math.ceil(Math.log10(level.ccdf()) - 1e-9))
                        || level.equals(levels.get(levels.size() - 1)))
                .toList();
        new HtmlTable<>("numbers narrow", shown)
                .column("CCDF", level -> rate(level.ccdf()))
                .column("PAPR (dB)", level -> hundredths(level.paprDb()))
                .column("Blocks", level -> count(papr.blocks()))
                .addTo(page);
    }

    /** The theory's values at the curve's own points. */
    void addTheory() {
        HtmlTable<Point> table = new HtmlTable<>("numbers narrow", curve.curve().points());
        table.column(xTitle(), point -> setting(x(point)));
        curve.theory().forEach(line -> table.column("BER, " + line.bound().title(), point -> rate(ber(line, point))));
        table.addTo(page);
    }

    private double ber(TheoryLine line, Point point) {
        ToDoubleFunction<TheoryLine.Level> distance =
                level -> Math.abs(ResultFigure.x(level, experiment.axis()) - x(point));
        return Collections.min(line.levels(), Comparator.comparingDouble(distance))
                .ber();
    }

    private double x(Point point) {
        return ResultFigure.x(point, experiment.axis());
    }

    private String xTitle() {
        StringBuilder html = new StringBuilder();
        for (Label.Run run : ResultFigure.xTitle(experiment).runs()) {
            String text = Markup.escape(run.text());
            html.append(
                    switch (run.style()) {
                        case PLAIN -> text;
                        case ITALIC -> "<i>" + text + "</i>";
                        case SUBSCRIPT -> "<sub>" + text + "</sub>";
                        case SUPERSCRIPT -> "<sup>" + text + "</sup>";
                    });
        }
        return html.toString();
    }
}
