package org.smradio.host.papers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.smradio.host.reports.AtomicFile;
import org.smradio.host.reports.Csv;
import org.smradio.host.reports.figure.Figure;
import org.smradio.host.reports.plot.SvgPlot;

/** The files that cover all figures. Each is replaced in one step. */
public final class PapersFiles {
    private static final String REPORT = "report.html";
    private static final String CLAIMS = "claims.csv";

    public static final List<String> NAMES = List.of(REPORT, CLAIMS);

    private PapersFiles() {}

    /** Also writes the plots of a complexity figure into that figure's folder. */
    public static void write(List<FigureResult> figures, Path dir) throws IOException {
        write(dir.resolve(CLAIMS), claims(figures));
        write(dir.resolve(REPORT), PapersReport.of(figures));
        for (FigureResult figure : figures) {
            for (Map.Entry<String, Figure> plot :
                    CostView.of(figure).map(CostView::plots).orElse(Map.of()).entrySet()) {
                write(figure.plan().dir().resolve(plot.getKey()), SvgPlot.document(plot.getValue()));
            }
        }
    }

    static String claims(List<FigureResult> figures) {
        StringBuilder csv = new StringBuilder(Csv.row(List.of("figure", "claim", "paper", "measured", "verdict")));
        for (FigureResult figure : figures) {
            for (FigureResult.Judged judged : figure.claims()) {
                csv.append(Csv.row(Stream.of(
                                figure.name(),
                                judged.claim().text(),
                                judged.claim().paper(),
                                judged.finding().measured() + (figure.plan().quick() ? QuickRun.MARK : ""),
                                judged.finding().verdict().text())
                        .map(Csv::text)
                        .toList()));
            }
        }
        return csv.toString();
    }

    private static void write(Path file, String text) throws IOException {
        AtomicFile.write(file, text.getBytes(UTF_8));
    }
}
