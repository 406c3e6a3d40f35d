package org.smradio.host.reports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smradio.api.Value;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Sweep;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.reports.figure.Figure;
import org.smradio.host.reports.figure.Sample;
import org.smradio.host.reports.figure.Scale;
import org.smradio.host.reports.figure.Series;
import org.smradio.host.reports.markup.Markup;
import org.smradio.host.reports.plot.SvgPlot;
import org.smradio.host.simulation.CurveResult;
import org.smradio.host.simulation.RunResult;

/** Shows the SNR that each curve of a run needs: for its target, or else for the usual error rates. */
public final class RequiredSnrReport {
    /** The first columns of required-snr.csv. */
    static final List<String> COLUMNS = List.of(
            "curve",
            "metric",
            "target",
            "required_snr_db",
            "required_snr_db_low",
            "required_snr_db_high",
            "required_ebn0_db",
            "required_ebn0_db_low",
            "required_ebn0_db_high");

    private static final String NOT_ENCLOSED =
            "A dash means that the measured points do not enclose that rate or its interval.";
    private static final int TICK_CHARACTERS = 48;

    private final RunResult run;
    private final Experiment experiment;
    private final List<Row> targets = new ArrayList<>();

    private record Row(Curve curve, RequiredSnr required) {
        Optional<Value> swept() {
            return curve.points().get(0).swept();
        }

        String target() {
            return required.metric() + " " + new Value.Real(required.rate()).text();
        }
    }

    public RequiredSnrReport(RunResult run) {
        this.run = run;
        experiment = run.experiment();
        run.curves()
                .forEach(curve ->
                        RequiredSnr.ofTarget(curve).ifPresent(found -> targets.add(new Row(curve.curve(), found))));
    }

    /** As lines for a terminal. */
    public List<String> text() {
        List<String> lines = new ArrayList<>();
        if (!targets.isEmpty()) {
            lines.addAll(List.of(
                    "",
                    levelName() + " in dB required for the target",
                    line(Stream.of("needed", "95 % from", "to"), "curve")));
            for (Row row : targets) {
                Sample level = level(row.required);
                lines.add(line(
                        Stream.of(level.y(), level.low(), level.high()).map(RequiredSnrReport::cell),
                        row.curve.name() + ", at " + row.target()));
            }
            if (targets.stream().anyMatch(row -> Double.isNaN(row.required.lowDb() + row.required.highDb()))) {
                lines.add(NOT_ENCLOSED + " Give a wider range of SNRs, or run more blocks.");
            }
        }
        for (ErrorMetric metric : usualMetrics()) {
            lines.addAll(List.of("", levelName() + " in dB at a " + metric + " of"));
            lines.add(line(
                    RequiredSnr.usualRates(metric).stream().map(rate -> String.format(Locale.ROOT, "%.0e", rate)),
                    "curve"));
            for (CurveResult curve : run.curves()) {
                lines.add(line(
                        usual(curve, metric).stream().map(one -> cell(level(one).y())),
                        curve.curve().name()));
            }
        }
        return lines;
    }

    void addTo(HtmlPage page) throws IOException {
        if (targets.isEmpty() && usualMetrics().isEmpty()) {
            return;
        }
        page.add("h2", levelName() + " needed, in dB");
        if (!targets.isEmpty()) {
            if (experiment.sweep().isPresent()) {
                page.add("figure", SvgPlot.inline(figure()));
            }
            new HtmlTable<>("numbers", targets)
                    .column("Curve", row -> Markup.escape(row.curve.name()))
                    .column("Target", Row::target)
                    .column("Needed (95 % interval)", row -> html(row.required))
                    .addTo(page);
        }
        for (ErrorMetric metric : usualMetrics()) {
            HtmlTable<CurveResult> table = new HtmlTable<>("numbers", run.curves());
            table.column("Curve", curve -> Markup.escape(curve.curve().name()));
            List<Double> rates = RequiredSnr.usualRates(metric);
            for (double rate : rates) {
                String head = metric + " " + HtmlNumbers.rate(rate).replace("1.00×", "");
                table.column(head, curve -> html(usual(curve, metric).get(rates.indexOf(rate))));
            }
            table.addTo(page);
        }
        page.addParagraph(
                "soft",
                "Interpolated in the logarithm of the rate, with the 95 % interval in brackets. " + NOT_ENCLOSED);
    }

    /** required-snr.csv. A row is named by its family, so that the rows of one name form a curve over the main key. */
    String csv() {
        List<String> settings = ResultRows.settingColumns(experiment);
        StringBuilder csv = new StringBuilder(
                Csv.row(Stream.concat(COLUMNS.stream(), settings.stream()).toList()));
        for (Row row : targets) {
            List<Optional<Value>> cells = new ArrayList<>();
            row.required.json().forEach(number -> cells.add(ResultRows.finite(number.doubleValue())));
            settings.forEach(key -> cells.add(ResultRows.setting(
                    key, experiment, row.curve, row.curve.points().get(0))));
            csv.append(Csv.row(
                    List.of(row.curve.cell().family(), row.required.metric().key()), cells));
        }
        return csv.toString();
    }

    /** The needed SNR over the main key of the sweep, which the experiment must have. */
    Figure figure() {
        List<Value> values =
                targets.stream().flatMap(row -> row.swept().stream()).distinct().toList();
        boolean numeric = values.stream().allMatch(value -> Double.isFinite(number(value)));
        Map<String, List<Sample>> families = new LinkedHashMap<>();
        for (Row row : targets) {
            List<Sample> samples = families.computeIfAbsent(row.curve.cell().family(), name -> new ArrayList<>());
            // A curve that does not depend on the key is a level line.
            for (Value value :
                    row.required.isReached() ? row.swept().map(List::of).orElse(values) : List.<Value>of()) {
                Sample sample = row.required.at(numeric ? number(value) : values.indexOf(value), experiment.axis());
                samples.add(sample.hasInterval() ? sample : Sample.exact(sample.x(), sample.y()));
            }
        }
        Sweep sweep = experiment.sweep().orElseThrow();
        List<String> aims = targets.stream().map(Row::target).distinct().toList();
        return Figure.fitted(
                experiment.title(),
                ResultFigure.title(sweep),
                drawn -> numeric
                        ? ResultFigure.scale(
                                sweep,
                                values.stream().map(RequiredSnrReport::number).toList())
                        : Scale.categories(values.stream()
                                .map(value ->
                                        Words.printable(value.text(), Math.max(6, TICK_CHARACTERS / values.size())))
                                .toList()),
                ResultFigure.xTitle(experiment).plain(aims.size() == 1 ? " for " + aims.get(0) : " needed"),
                false,
                families.entrySet().stream()
                        .map(family -> new Series(family.getKey(), family.getValue()))
                        .toList(),
                targets.stream().allMatch(row -> row.required.isReached())
                        ? ""
                        : "Points whose SNR range does not enclose the target are left out.");
    }

    private static double number(Value value) {
        if (value instanceof Value.Fraction fraction) {
            return fraction.value();
        }
        return value instanceof Value.Whole || value instanceof Value.Real
                ? Double.parseDouble(value.text())
                : Double.NaN;
    }

    /** Those for which any curve reaches a usual rate. The BLER counts only where the plot shows it. */
    private List<ErrorMetric> usualMetrics() {
        return Stream.of(ErrorMetric.of(experiment), ErrorMetric.BER)
                .distinct()
                .filter(metric -> targets.size() < run.curves().size()
                        && run.curves().stream()
                                .flatMap(curve -> usual(curve, metric).stream())
                                .anyMatch(RequiredSnr::isReached))
                .toList();
    }

    private List<RequiredSnr> usual(CurveResult curve, ErrorMetric metric) {
        return RequiredSnr.usual(curve, experiment.axis(), metric);
    }

    private Sample level(RequiredSnr required) {
        return required.at(0, experiment.axis());
    }

    private String html(RequiredSnr required) {
        Sample level = level(required);
        String interval =
                " (" + HtmlNumbers.hundredths(level.low()) + " to " + HtmlNumbers.hundredths(level.high()) + ")";
        return HtmlNumbers.hundredths(level.y()) + (required.isReached() ? interval : "");
    }

    private String levelName() {
        return experiment.axis() == Experiment.Axis.EBN0 ? "Eb/N0" : "Es/N0";
    }

    private static String cell(double db) {
        return Double.isNaN(db) ? "-" : String.format(Locale.ROOT, "%.2f", db);
    }

    private static String line(Stream<String> cells, String name) {
        return cells.map(cell -> String.format(Locale.ROOT, "%10s", cell)).collect(Collectors.joining()) + "  "
                + name.replaceAll("\\p{Cc}+", " ");
    }
}
