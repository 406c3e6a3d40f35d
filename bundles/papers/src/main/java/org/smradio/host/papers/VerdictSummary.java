package org.smradio.host.papers;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.smradio.host.papers.claims.Verdict;

/** The verdicts as text for a terminal: counts for each figure, and then the claims that do not hold. */
public final class VerdictSummary {
    private VerdictSummary() {}

    public static List<String> lines(List<FigureResult> figures) {
        int width = figures.stream().mapToInt(figure -> figure.name().length()).reduce(6, Math::max);
        List<String> lines = new ArrayList<>(List.of(row(width, "figure", "run", Verdict::text)));
        List<String> failures = new ArrayList<>();
        for (FigureResult figure : figures) {
            String length = figure.plan().quick() ? "quick" : "full";
            lines.add(row(width, figure.name(), length, verdict -> Long.toString(figure.count(verdict))));
            for (FigureResult.CheckedClaim checked : figure.claims()) {
                if (checked.verdict() == Verdict.DOES_NOT_HOLD) {
                    failures.add("  " + figure.name() + ": " + checked.claim().text());
                    failures.add("    paper: " + checked.claim().paper() + "; measured: " + checked.measured());
                }
            }
        }
        if (!failures.isEmpty()) {
            lines.addAll(List.of("", "These do not hold:"));
            lines.addAll(failures);
        }
        return lines;
    }

    private static String row(int width, String figure, String run, Function<Verdict, String> cell) {
        return ("%-" + width + "s  %-5s  %5s  %13s  %18s")
                .formatted(
                        figure,
                        run,
                        cell.apply(Verdict.HOLDS),
                        cell.apply(Verdict.DOES_NOT_HOLD),
                        cell.apply(Verdict.TOO_SHORT));
    }
}
