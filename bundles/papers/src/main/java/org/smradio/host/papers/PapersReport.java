package org.smradio.host.papers;

import static org.smradio.host.reports.HtmlNumbers.counted;
import static org.smradio.host.reports.HtmlNumbers.setting;
import static org.smradio.host.reports.HtmlPage.code;
import static org.smradio.host.reports.markup.Markup.escape;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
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

    private PapersReport(List<FigureResult> figures) throws IOException {
        this.figures = figures;
        page = new HtmlPage("The papers, reproduced");
    }

    static String of(List<FigureResult> figures) throws IOException {
        PapersReport report = new PapersReport(figures);
        report.addOpening();
        report.addOverview();
        for (Paper paper : Papers.all()) {
            report.addPaper(paper);
        }
        return report.page.html();
    }

    private void addOpening() throws IOException {
        double seconds = figures.stream().mapToDouble(FigureResult::seconds).sum();
        int claims = figures.stream()
                .mapToInt(figure -> figure.plan().figure().claims().size())
                .sum();
        page.addFacts(List.of(
                counted(figures.size(), "figure"), counted(claims, "claim"), Math.round(seconds) + " s of simulation"));
        long quick = figures.stream().filter(figure -> figure.plan().quick()).count();
        if (quick > 0) {
            page.addParagraph(
                    "warning",
                    "<b>%s of these figures: only a quick run.</b> %s finishes them."
                            .formatted(quick == figures.size() ? "All" : quick, code("smradio papers")));
        }
        List<String> missing = Papers.figures().stream()
                .filter(figure -> find(figure).isEmpty())
                .map(PaperFigure::name)
                .toList();
        if (!missing.isEmpty()) {
            page.addParagraph("warning", "<b>Not run:</b> " + escape(String.join(", ", missing)) + ".");
        }
        page.add("p", """
                Every measured value comes from the run, with its 95 %% interval. A gap <b>holds</b> if all of its interval
                is within %s dB of the paper's, an equality within %s dB, a diversity order within %s, and an ordering
                if each lead is significant. A claim is <b>too short to judge</b> if its interval allows both verdicts.
                A measured gap is the lead of the curve that the claim favours or names first.""".formatted(
                        setting(Claim.TOLERANCE_DB), setting(Claim.EQUAL_DB), setting(Claim.SLOPE_TOLERANCE)));
    }

    private void addOverview() {
        List<String> heads = new ArrayList<>(List.of("Figure", "Shows"));
        COLUMNS.forEach(verdict -> heads.add(verdict.text()));
        HtmlTable table = new HtmlTable("text", heads);
        for (FigureResult figure : figures) {
            List<String> cells = new ArrayList<>(List.of(
                    "<a href=\"#%1$s\">%1$s</a>".formatted(escape(figure.name())),
                    escape(figure.run().experiment().title())));
            for (Verdict verdict : COLUMNS) {
                long count = figure.count(verdict);
                cells.add(count == 0 ? "" : marked(verdict, Long.toString(count)));
            }
            table.addRow(cells);
        }
        page.append(table.html());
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
        String name = escape(figure.name());
        page.append("<h3 id=\"%s\">%s</h3>\n"
                .formatted(name, escape(figure.run().experiment().title())));
        page.addParagraph(
                "soft",
                code("experiments/" + figure.name() + ".yaml") + " · settings and counts in "
                        + code(figure.name() + "/"));
        figure.run()
                .experiment()
                .warnings()
                .forEach(warning -> page.addParagraph("warning", "<b>Warning:</b> " + escape(warning)));
        Optional<ComplexityReport> costs = ComplexityReport.of(figure);
        if (costs.isPresent()) {
            addPlots(costs.get().plots().values());
            page.append(costs.get().table());
            page.addParagraph(
                    "soft",
                    "Times are the receiver's alone, on one core, after warm-up. They measure this implementation, which may need fewer operations than the paper counts.");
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
        if (claims.isEmpty()) {
            return;
        }
        HtmlTable table = new HtmlTable("text claims", List.of("Claim", "Paper", "Measured", "Verdict"));
        for (FigureResult.CheckedClaim checked : claims) {
            String note = checked.claim()
                    .note()
                    .map(line -> "<br/><span class=\"soft\">" + escape(line) + "</span>")
                    .orElse("");
            Verdict verdict = checked.result().verdict();
            table.addRow(List.of(
                    escape(checked.claim().text()) + note,
                    escape(checked.claim().paper()),
                    escape(checked.result().measured()).replace("; ", "<br/>"),
                    marked(verdict, verdict.text())));
        }
        page.append(table.html());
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
