package org.smradio.host.papers;

import static org.smradio.host.reports.HtmlNumbers.counted;
import static org.smradio.host.reports.HtmlNumbers.setting;
import static org.smradio.host.reports.HtmlPage.code;
import static org.smradio.host.reports.markup.Markup.escape;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.papers.claims.Claim;
import org.smradio.host.papers.claims.Paper;
import org.smradio.host.papers.claims.PaperFigure;
import org.smradio.host.papers.claims.Verdict;
import org.smradio.host.reports.HtmlPage;
import org.smradio.host.reports.HtmlTable;
import org.smradio.host.reports.ResultFigure;
import org.smradio.host.reports.figure.Figure;
import org.smradio.host.reports.plot.SvgPlot;

/** report.html: every plot with its claims, in one file without scripts. */
final class PapersReport {
    private static final List<Verdict> COLUMNS = List.of(Verdict.HOLDS, Verdict.DOES_NOT_HOLD, Verdict.TOO_SHORT);

    private final List<FigureResult> figures;
    private final HtmlPage page;

    PapersReport(List<FigureResult> figures) throws IOException {
        this.figures = figures;
        page = new HtmlPage("The papers, reproduced");
        addOpening();
        addOverview();
        for (Paper paper : Papers.all()) {
            addPaper(paper);
        }
    }

    String html() {
        return page.html();
    }

    private void addOpening() throws IOException {
        double seconds = figures.stream().mapToDouble(FigureResult::seconds).sum();
        int claims = figures.stream()
                .mapToInt(figure -> figure.plan().figure().claims().size())
                .sum();
        page.addFacts(List.of(
                counted(figures.size(), "figure"), counted(claims, "claim"), Math.round(seconds) + " s of simulation"));
        List<String> quick = figures.stream()
                .filter(figure -> figure.plan().quick())
                .map(FigureResult::name)
                .toList();
        if (!quick.isEmpty()) {
            String names = quick.size() == Papers.figures().size() ? "" : " " + String.join(" ", quick);
            page.addParagraph(
                    "warning",
                    "<b>This report has %s from a quick run.</b> For the full results, run %s with the same %s."
                            .formatted(counted(quick.size(), "figure"), code("smradio papers" + names), code("--out")));
        }
        List<String> missing = Papers.figures().stream()
                .filter(figure -> find(figure).isEmpty())
                .map(PaperFigure::name)
                .toList();
        if (!missing.isEmpty()) {
            page.addParagraph("warning", "<b>Not run:</b> " + escape(String.join(", ", missing)) + ".");
        }
        page.add("p", """
                Each measured value has a 95 %% confidence interval. A claim <b>holds</b> if the whole interval lies
                within %s dB of the paper's gap, within %s dB of zero for an equality, or within %s of a diversity order.
                An ordering holds if each gain is significant. A claim is <b>too short to judge</b> if its interval allows
                both verdicts. A measured gap is the gain of the curve that the claim favours or names first.""".formatted(
                        setting(Claim.TOLERANCE_DB), setting(Claim.EQUAL_DB), setting(Claim.SLOPE_TOLERANCE)));
    }

    private void addOverview() {
        HtmlTable<FigureResult> table = new HtmlTable<>("text", figures)
                .column("Figure", figure -> "<a href=\"#%1$s\">%1$s</a>".formatted(escape(figure.name())))
                .column("Shows", figure -> escape(figure.run().experiment().title()));
        for (Verdict verdict : COLUMNS) {
            table.column(
                    verdict.text(),
                    figure -> figure.count(verdict) == 0 ? "" : marked(verdict, "" + figure.count(verdict)));
        }
        table.addTo(page);
    }

    private void addPaper(Paper paper) throws IOException {
        List<FigureResult> own = paper.figures().stream()
                .flatMap(figure -> find(figure).stream())
                .toList();
        if (!own.isEmpty()) {
            page.add("h2", escape(paper.title()));
            page.addParagraph("soft", escape(paper.citation()));
        }
        for (FigureResult figure : own) {
            addFigure(figure);
        }
    }

    private void addFigure(FigureResult figure) throws IOException {
        String name = figure.name();
        Experiment experiment = figure.run().experiment();
        page.append("<h3 id=\"%s\">%s</h3>\n".formatted(escape(name), escape(experiment.title())));
        page.addParagraph(
                "soft",
                "%s · <a href=\"%s/report.html\">this figure's own report</a>, with its settings and counts"
                        .formatted(code("experiments/" + name + ".yaml"), escape(name)));
        page.addWarnings(experiment.warnings());
        Optional<ComplexityReport> costs = ComplexityReport.of(figure);
        if (costs.isPresent()) {
            addPlots(costs.get().plots().values());
            costs.get().addTable(page);
            page.addParagraph(
                    "soft",
                    "The times cover only the receiver, on one core and after warm-up. They measure this implementation, which may need fewer operations than the paper counts.");
        } else {
            addPlots(
                    List.of(ResultFigure.of(figure.run(), figure.plan().figure().rate())));
        }
        addClaims(figure.claims());
    }

    private void addPlots(Collection<Figure> plots) throws IOException {
        page.append("<div class=\"beside\">\n");
        for (Figure plot : plots) {
            page.add("figure", SvgPlot.inline(plot));
        }
        page.append("</div>\n");
    }

    private void addClaims(List<FigureResult.CheckedClaim> claims) {
        if (!claims.isEmpty()) {
            new HtmlTable<>("text claims", claims)
                    .column("Claim", checked -> escape(checked.claim().text()) + note(checked.claim()))
                    .column("Paper", checked -> escape(checked.claim().paper()))
                    .column("Measured", checked -> escape(checked.measured()).replace("; ", "<br/>"))
                    .column(
                            "Verdict",
                            checked ->
                                    marked(checked.verdict(), checked.verdict().text()))
                    .addTo(page);
        }
    }

    private static String note(Claim claim) {
        return claim.note()
                .map(line -> "<br/><span class=\"soft\">" + escape(line) + "</span>")
                .orElse("");
    }

    private static String marked(Verdict verdict, String text) {
        return switch (verdict) {
            case HOLDS -> "<b class=\"holds\">" + text + "</b>";
            case DOES_NOT_HOLD -> "<b class=\"fails\">" + text + "</b>";
            case TOO_SHORT -> text;
        };
    }

    private Optional<FigureResult> find(PaperFigure figure) {
        return figures.stream()
                .filter(result -> result.name().equals(figure.name()))
                .findFirst();
    }
}
