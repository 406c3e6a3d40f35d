package org.smradio.host.reports;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.reports.figure.Crossing;
import org.smradio.host.reports.markup.Markup;
import org.smradio.host.simulation.CurveResult;
import org.smradio.host.simulation.RunResult;

/**
 * The noise level at which a curve reaches a bit error rate.
 *
 * @param snrDb NaN where the measured points do not enclose the rate, as is {@code ebn0Db}
 */
public record RequiredSnr(double ber, double snrDb, double ebn0Db) {
    private static final List<Double> RATES = List.of(1e-2, 1e-3, 1e-4);

    /** One for each of the usual rates; none unless the x axis is the noise level. */
    static List<RequiredSnr> of(CurveResult curve, Experiment.Axis axis) {
        if (axis != Experiment.Axis.SNR && axis != Experiment.Axis.EBN0) {
            return List.of();
        }
        return RATES.stream()
                .map(ber ->
                        new RequiredSnr(ber, at(curve, Experiment.Axis.SNR, ber), at(curve, Experiment.Axis.EBN0, ber)))
                .toList();
    }

    /** As lines for a terminal; none if no curve reaches any of the rates. */
    public static List<String> text(RunResult run) {
        if (!anyReached(run)) {
            return List.of();
        }
        List<String> lines = new ArrayList<>(List.of("", levelName(run) + " in dB at a BER of"));
        lines.add(row(RATES.stream().map(ber -> String.format(Locale.ROOT, "%.0e", ber)), "curve"));
        for (CurveResult curve : run.curves()) {
            Stream<String> cells =
                    levels(curve, run).mapToObj(db -> Double.isNaN(db) ? "-" : String.format(Locale.ROOT, "%.2f", db));
            lines.add(row(cells, curve.curve().name().replaceAll("\\p{Cc}+", " ")));
        }
        return lines;
    }

    static void addTo(HtmlPage page, RunResult run) {
        if (!anyReached(run)) {
            return;
        }
        page.add("h2", levelName(run) + " needed, in dB");
        HtmlTable<CurveResult> table = new HtmlTable<>("numbers", run.curves());
        table.column("Curve", curve -> Markup.escape(curve.curve().name()));
        for (double ber : RATES) {
            String head = "BER " + HtmlNumbers.rate(ber).replace("1.00×", "");
            table.column(
                    head,
                    curve -> HtmlNumbers.hundredths(at(curve, run.experiment().axis(), ber)));
        }
        table.addTo(page);
        page.addParagraph("soft", "Interpolated in log BER. A dash: no two measured points enclose that rate.");
    }

    private static double at(CurveResult curve, Experiment.Axis axis, double ber) {
        return Crossing.first(ResultFigure.series(curve, axis, ErrorMetric.BER).samples(), ber)
                .map(Crossing::x)
                .orElse(Double.NaN);
    }

    private static boolean anyReached(RunResult run) {
        return run.curves().stream()
                .flatMapToDouble(curve -> levels(curve, run))
                .anyMatch(Double::isFinite);
    }

    private static DoubleStream levels(CurveResult curve, RunResult run) {
        Experiment.Axis axis = run.experiment().axis();
        return of(curve, axis).stream().mapToDouble(one -> axis == Experiment.Axis.EBN0 ? one.ebn0Db : one.snrDb);
    }

    private static String levelName(RunResult run) {
        return run.experiment().axis() == Experiment.Axis.EBN0 ? "Eb/N0" : "Es/N0";
    }

    private static String row(Stream<String> cells, String name) {
        return cells.map(cell -> String.format(Locale.ROOT, "%9s", cell)).collect(Collectors.joining()) + "  " + name;
    }
}
