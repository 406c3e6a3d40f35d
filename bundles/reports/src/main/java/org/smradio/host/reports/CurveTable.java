package org.smradio.host.reports;

import static org.smradio.host.reports.HtmlNumbers.count;
import static org.smradio.host.reports.HtmlNumbers.hundredths;
import static org.smradio.host.reports.HtmlNumbers.rate;

import java.util.ArrayList;
import java.util.List;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.reports.figure.Label;
import org.smradio.host.reports.markup.Markup;
import org.smradio.host.simulation.ErrorRates;
import org.smradio.host.simulation.PaprCcdf;
import org.smradio.host.simulation.PointResult;

/** The report's table of one curve. */
final class CurveTable {
    private CurveTable() {}

    /** There is at least one point. */
    static String of(List<PointResult> points, Experiment experiment) {
        if (experiment.measuresSpectrum()) {
            return SpectrumResults.table(points, experiment);
        }
        return points.get(0).outcome() instanceof PaprCcdf papr ? papr(papr) : errors(points, experiment);
    }

    private static String errors(List<PointResult> points, Experiment experiment) {
        boolean split = points.stream()
                .map(PointField::rates)
                .anyMatch(rates ->
                        rates.berSpatial().isPresent() && rates.berSymbol().isPresent());
        List<String> heads = new ArrayList<>(List.of(html(ResultFigure.xTitle(experiment)), "BER", "95 % interval"));
        if (split) {
            boolean coded = points.stream().map(PointField::rates).anyMatch(rates -> rates.rawBits() != rates.bits());
            heads.addAll(coded ? List.of("Raw spatial BER", "Raw symbol BER") : List.of("Spatial BER", "Symbol BER"));
        }
        heads.addAll(List.of("BLER", "Bit errors", "Blocks", "Time (s)"));

        HtmlTable table = new HtmlTable("numbers", heads);
        for (PointResult result : points) {
            ErrorRates rates = PointField.rates(result);
            List<String> cells = new ArrayList<>();
            cells.add(HtmlNumbers.setting(ResultFigure.x(result.point(), experiment.axis())));
            cells.addAll(
                    PointField.isUpperBound(rates)
                            ? List.of("&lt; " + rate(rates.berHigh()), "no errors")
                            : List.of(rate(rates.ber()), rate(rates.berLow()) + " – " + rate(rates.berHigh())));
            if (split) {
                cells.addAll(List.of(rate(rates.berSpatial()), rate(rates.berSymbol())));
            }
            cells.addAll(List.of(
                    rate(rates.bler()), count(rates.bitErrors()), count(rates.blocks()), hundredths(result.seconds())));
            table.addRow(cells);
        }
        return table.html();
    }

    /** The first level in each decade, and the last of all; results.csv has those between. */
    private static String papr(PaprCcdf papr) {
        HtmlTable table = new HtmlTable("numbers narrow", List.of("CCDF", "PAPR (dB)", "Blocks"));
        List<PaprCcdf.Level> levels = papr.levels();
        double lastDecade = 0;
        for (int i = 0; i < levels.size(); i++) {
            PaprCcdf.Level level = levels.get(i);
            double decade = Math.ceil(Math.log10(level.ccdf()) - 1e-9);
            if (decade < lastDecade || i == levels.size() - 1) {
                table.addRow(List.of(rate(level.ccdf()), hundredths(level.paprDb()), count(papr.blocks())));
                lastDecade = decade;
            }
        }
        return levels.isEmpty() ? "<p>Too few blocks for a distribution.</p>\n" : table.html();
    }

    static String html(Label label) {
        StringBuilder html = new StringBuilder();
        for (Label.Run run : label.runs()) {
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
