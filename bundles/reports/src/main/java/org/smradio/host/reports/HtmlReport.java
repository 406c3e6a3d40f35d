package org.smradio.host.reports;

import static org.smradio.host.reports.HtmlNumbers.counted;
import static org.smradio.host.reports.HtmlPage.code;
import static org.smradio.host.reports.markup.Markup.escape;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.smradio.api.Value;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.simulation.CurveResult;
import org.smradio.host.simulation.RunResult;

/** report.html: one file, without scripts or links. */
final class HtmlReport {
    private static final String READING_ERRORS = """
            Bars are 95 % intervals that allow for bursts of errors. One smaller than its marker is left out.<br/>
            An open marker with an arrow is a point without errors: an upper bound on the true rate.""";
    private static final String READING_PAPR = """
            The CCDF is the share of blocks whose PAPR is above the value on the x axis.<br/>
            A curve ends at the last level that ten blocks exceed, so its lowest decade is the least certain.""";

    private final RunResult run;
    private final Experiment experiment;
    private final HtmlPage page;

    private HtmlReport(RunResult run) throws IOException {
        this.run = run;
        this.experiment = run.experiment();
        page = new HtmlPage(experiment.title());
    }

    static String of(RunResult run, String svg) throws IOException {
        HtmlReport report = new HtmlReport(run);
        List<ResolvedSettings> settings = run.curves().stream()
                .map(curve ->
                        ResolvedSettings.of(curve.curve(), run.experiment().axis()))
                .toList();
        ResolvedSettings shared = ResolvedSettings.shared(settings);
        report.addOpening();
        report.addFigure(svg);
        RequiredSnr.addTo(report.page, run);
        report.addSharedSettings(shared);
        report.page.add("h2", "Curves");
        for (int i = 0; i < settings.size(); i++) {
            report.addCurve(run.curves().get(i), settings.get(i).without(shared));
        }
        report.addTimeShares();
        report.addProvenance();
        return report.page.html();
    }

    private void addOpening() throws IOException {
        long finished =
                run.curves().stream().mapToLong(curve -> curve.points().size()).sum();
        List<String> facts = List.of(
                counted(run.curves().size(), "curve"),
                counted(finished, "point"),
                HtmlNumbers.hundredths(TimeSpent.on(run).seconds()) + " s on " + counted(run.threads(), "thread"),
                "kernels: " + run.kernels());
        page.addFacts(facts);
        if (!run.complete()) {
            page.addParagraph("warning", "<b>This run is incomplete.</b> Run the same command again to finish it.");
        }
        experiment.warnings().forEach(warning -> page.addParagraph("warning", "<b>Warning:</b> " + escape(warning)));
    }

    private void addFigure(String svg) {
        String reading = experiment.axis() == Experiment.Axis.PAPR ? READING_PAPR : READING_ERRORS;
        if (experiment.measuresSpectrum()) {
            reading = SpectrumResults.READING;
        }
        page.add("figure", svg + "<figcaption>" + reading + "</figcaption>");
    }

    private void addSharedSettings(ResolvedSettings shared) {
        page.add("h2", run.curves().size() == 1 ? "Settings" : "Settings of all curves");
        HtmlTable table = new HtmlTable("text", List.of("Key", "Value"));
        shared.nested().forEach((key, values) -> table.addRow(List.of(code(key), code(typed(values)))));
        page.append(table.html());
    }

    private void addCurve(CurveResult curve, ResolvedSettings own) {
        page.add("h3", escape(curve.curve().name()));
        List<String> settings = new ArrayList<>();
        own.nested().forEach((key, values) -> settings.add(code(key + ": " + typed(values))));
        if (!settings.isEmpty()) {
            page.addParagraph("soft", String.join(" · ", settings));
        }
        int finished = curve.points().size();
        int planned = curve.curve().points().size();
        if (finished == 0) {
            page.add("p", "No points yet.");
            return;
        }
        page.append(CurveTable.of(curve.points(), experiment));
        if (finished < planned) {
            String why = run.complete() ? ": the curve ended below its <code>stop.ber</code>." : ".";
            page.addParagraph("soft", finished + " of " + counted(planned, "point") + why);
        }
        page.append(TheoryResults.table(curve, experiment));
    }

    private void addTimeShares() {
        TimeSpent time = TimeSpent.on(run);
        if (time.shares().isEmpty()) {
            return;
        }
        page.add("h2", "Where the time went");
        HtmlTable table = new HtmlTable("text narrow", List.of("Stage", "Share"));
        time.shares().forEach((stage, share) -> table.addRow(List.of(escape(stage), bar(share))));
        page.append(table.html());
    }

    private void addProvenance() {
        Provenance provenance = Provenance.of(experiment);
        page.add("h2", "Plugins");
        HtmlTable plugins = new HtmlTable("text", List.of("Kind", "Name", "Bundle", "Version", "Code hash"));
        for (Provenance.UsedPlugin plugin : provenance.plugins().keySet()) {
            String hash = plugin.codeHash();
            plugins.addRow(List.of(
                    plugin.kind(),
                    code(plugin.name()),
                    escape(plugin.bundle()),
                    escape(plugin.version()),
                    code(hash.substring(0, Math.min(12, hash.length())))));
        }
        page.append(plugins.html());
        if (!provenance.dataFiles().isEmpty()) {
            page.add("h2", "Data files");
            HtmlTable files = new HtmlTable("text", List.of("File", "SHA-256"));
            provenance.dataFiles().forEach(file -> files.addRow(List.of(code(file.name()), code(file.sha256()))));
            page.append(files.html());
        }
    }

    /** As an experiment file has it: a plain value, a stage's bare name, or a map. */
    private static String typed(Map<String, Value> values) {
        if (values.size() == 1 && (values.containsKey("") || values.containsKey("type"))) {
            return values.values().iterator().next().text();
        }
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + ": " + entry.getValue().text())
                .collect(Collectors.joining(", ", "{", "}"));
    }

    private static String bar(double share) {
        return String.format(
                Locale.ROOT, "<span class=\"bar\" style=\"width:%.1frem\"></span>%.1f %%", 15 * share, 100 * share);
    }
}
