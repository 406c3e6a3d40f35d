package org.smradio.host.papers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.smradio.host.output.Backups;
import org.smradio.host.papers.claims.Claim;
import org.smradio.host.reports.Csv;
import org.smradio.host.reports.figure.Figure;
import org.smradio.host.reports.plot.SvgPlot;

/** The files that cover all figures. An earlier one with other content is moved aside. */
public final class PapersFiles {
    private static final String REPORT = "report.html";
    private static final String CLAIMS = "claims.csv";

    public static final List<String> NAMES = List.of(REPORT, CLAIMS);

    private PapersFiles() {}

    /** Also writes the plots of a complexity figure into that figure's folder. */
    public static void write(List<FigureResult> figures, Path dir, Consumer<String> notes) throws IOException {
        Backups earlier = new Backups(dir, notes);
        earlier.replace(CLAIMS, claims(figures).getBytes(UTF_8));
        earlier.replace(REPORT, new PapersReport(figures).html().getBytes(UTF_8));
        for (FigureResult figure : figures) {
            Backups earlierPlots = new Backups(figure.plan().dir(), notes);
            Map<String, Figure> plots =
                    ComplexityReport.of(figure).map(ComplexityReport::plots).orElse(Map.of());
            for (String name : plots.keySet()) {
                earlierPlots.replace(name, SvgPlot.document(plots.get(name)).getBytes(UTF_8));
            }
        }
    }

    static String claims(List<FigureResult> figures) {
        StringBuilder csv = new StringBuilder(Csv.row(List.of("figure", "claim", "paper", "measured", "verdict")));
        for (FigureResult figure : figures) {
            for (FigureResult.CheckedClaim checked : figure.claims()) {
                Claim claim = checked.claim();
                String measured = checked.measured() + (figure.plan().quick() ? QuickRun.MARK : "");
                csv.append(Csv.row(List.of(
                        figure.name(),
                        claim.text(),
                        claim.paper(),
                        measured,
                        checked.verdict().text())));
            }
        }
        return csv.toString();
    }
}
