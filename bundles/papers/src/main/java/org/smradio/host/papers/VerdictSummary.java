package org.smradio.host.papers;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.smradio.host.papers.claims.Verdict;

/** The verdicts as text for a terminal: counts for each figure, and then the claims that do not hold. */
public final class VerdictSummary {
    private VerdictSummary() {}

    public static List<String> lines(List<FigureResult> figures) {
        int width = figures.stream().mapToInt(figure -> figure.name().length()).reduce(6, Math::max);
        String row = "%-" + width + "s  %-5s  %5s  %13s  %18s";
        List<String> lines = new ArrayList<>();
        lines.add(String.format(
                Locale.ROOT,
                row,
                "figure",
                "run",
                Verdict.HOLDS.text(),
                Verdict.DOES_NOT_HOLD.text(),
                Verdict.TOO_SHORT.text()));
        List<String> failures = new ArrayList<>();
        for (FigureResult figure : figures) {
            lines.add(String.format(
                    Locale.ROOT,
                    row,
                    figure.name(),
                    figure.plan().quick() ? "quick" : "full",
                    figure.count(Verdict.HOLDS),
                    figure.count(Verdict.DOES_NOT_HOLD),
                    figure.count(Verdict.TOO_SHORT)));
            for (FigureResult.CheckedClaim checked : figure.claims()) {
                if (checked.result().verdict() == Verdict.DOES_NOT_HOLD) {
                    failures.add(
                            "  %s: %s".formatted(figure.name(), checked.claim().text()));
                    failures.add("    paper: %s; measured: %s"
                            .formatted(checked.claim().paper(), checked.result().measured()));
                }
            }
        }
        if (!failures.isEmpty()) {
            lines.addAll(List.of("", "These do not hold:"));
            lines.addAll(failures);
        }
        return lines;
    }
}
