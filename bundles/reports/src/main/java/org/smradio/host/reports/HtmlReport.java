package org.smradio.host.reports;

import static org.smradio.host.reports.HtmlNumbers.counted;
import static org.smradio.host.reports.HtmlPage.code;
import static org.smradio.host.reports.markup.Markup.escape;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.smradio.api.Value;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.reports.markup.Markup;
import org.smradio.host.simulation.CurveResult;
import org.smradio.host.simulation.RunResult;

/** report.html: one file, without scripts or links. */
final class HtmlReport {
    private static final String READING_ERRORS = """
            Bars are 95 % intervals that allow for bursts of errors. One smaller than its marker is left out.<br/>
            An open marker with an arrow is a point without errors: an upper bound on the true rate.""";
    private static final String READING_RADIO =
            "<br/>Solid lines were measured. A dashed line is the simulation on the channels that were measured from those frames.";
    private static final String READING_PAPR = """
            The CCDF is the share of blocks whose PAPR is above the value on the x axis.<br/>
            A curve ends at the last level that ten blocks exceed, so its lowest decade is the least certain.""";

    private static final String READING_SPECTRUM = """
            ACLR is the power in the signal's channel divided by that in the worse adjacent channel. EVM is measured after the receive filter and the best-fitting gain.<br/>
            Both are for all antennas together. A density is relative to its mean in the signal's channel.""";

    private static final String READING_INFORMATION = """
            Markers are the GMI: the rate that BICM achieves with the receiver's LLRs, at their best scale. Bars are 95 % intervals.<br/>
            A thin line is the mutual information (MI) of the alphabet. Curves that share it have one line.""";
    private static final String READING_EXIT = """
            A detector's curve gives its extrinsic information against its a-priori information. A decoder's axes are swapped.<br/>
            A turbo receiver can converge where the detector's curve stays above the decoder's.""";

    private final RunResult run;
    private final Experiment experiment;
    private final HtmlPage page;

    HtmlReport(RunResult run, String svg, Optional<ExperimentCopy> copy) throws IOException {
        this.run = run;
        experiment = run.experiment();
        page = new HtmlPage(experiment.title());
        addOpening();
        String reading = switch (experiment.axis()) {
            case PAPR -> READING_PAPR;
            case PRIOR -> READING_EXIT;
            default ->
                experiment.measuresSpectrum()
                        ? READING_SPECTRUM
                        : experiment.measuresInformation() ? READING_INFORMATION : READING_ERRORS;
        };
        String beside = experiment.isLive() ? READING_RADIO : "";
        page.add("figure", svg + "<figcaption>" + reading + beside + "</figcaption>");
        new RequiredSnrReport(run).addTo(page);
        addSettingsAndCurves();
        copy.ifPresent(file -> file.addTo(page));
        addTimeShares();
        addProvenance();
    }

    String html() {
        return page.html();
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
        page.addWarnings(experiment.warnings());
    }

    private void addSettingsAndCurves() {
        List<ResolvedSettings> settings = run.curves().stream()
                .map(curve -> ResolvedSettings.of(curve.curve(), experiment.axis()))
                .toList();
        ResolvedSettings shared = ResolvedSettings.shared(settings);
        page.add("h2", run.curves().size() == 1 ? "Settings" : "Settings of all curves");
        new HtmlTable<>("text", shared.nested().entrySet())
                .column("Key", setting -> code(setting.getKey()))
                .column("Value", setting -> code(typed(setting.getValue())))
                .addTo(page);
        page.add("h2", "Curves");
        for (int i = 0; i < settings.size(); i++) {
            addCurve(run.curves().get(i), settings.get(i).without(shared));
        }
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
        CurveTable tables = new CurveTable(curve, experiment, page);
        tables.addMeasured();
        if (finished < planned && curve.curve().target().isEmpty()) {
            String why = run.complete()
                    ? ": the curve ended below its <code>stop.ber</code> or <code>stop.bler</code>."
                    : ".";
            page.addParagraph("soft", finished + " of " + counted(planned, "point") + why);
        }
        if (!curve.theory().isEmpty()) {
            tables.addTheory();
        }
    }

    private void addTimeShares() {
        Map<String, Double> shares = TimeSpent.on(run).shares();
        if (!shares.isEmpty()) {
            page.add("h2", "Where the time went");
            new HtmlTable<>("text narrow", shares.keySet())
                    .column("Stage", Markup::escape)
                    .column("Share", stage -> bar(shares.get(stage)))
                    .addTo(page);
        }
    }

    private void addProvenance() {
        Provenance provenance = Provenance.of(experiment);
        page.add("h2", "Plugins");
        new HtmlTable<>("text", provenance.plugins().keySet())
                .column("Kind", Provenance.UsedPlugin::kind)
                .column("Name", plugin -> code(plugin.name()))
                .column("Bundle", plugin -> escape(plugin.bundle()))
                .column("Version", plugin -> escape(plugin.version()))
                .column("Code hash", plugin -> code("%.12s".formatted(plugin.codeHash())))
                .addTo(page);
        if (!provenance.dataFiles().isEmpty()) {
            page.add("h2", "Data files");
            new HtmlTable<>("text", provenance.dataFiles())
                    .column("File", file -> code(file.name()))
                    .column("SHA-256", file -> code(file.sha256()))
                    .addTo(page);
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
