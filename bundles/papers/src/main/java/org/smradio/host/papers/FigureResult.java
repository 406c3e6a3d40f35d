package org.smradio.host.papers;

import java.util.List;
import org.smradio.host.papers.claims.Claim;
import org.smradio.host.papers.claims.Finding;
import org.smradio.host.papers.claims.Results;
import org.smradio.host.papers.claims.Verdict;
import org.smradio.host.simulation.PointResult;
import org.smradio.host.simulation.RunResult;

/** A figure that has run to its end. */
public record FigureResult(FigurePlan plan, RunResult run) {
    record Judged(Claim claim, Finding finding) {}

    /** Wall time, over all runs that added to it. */
    public double seconds() {
        return run.curves().stream()
                .flatMap(curve -> curve.points().stream())
                .mapToDouble(PointResult::seconds)
                .sum();
    }

    String name() {
        return plan.figure().name();
    }

    List<Judged> claims() {
        Results results = new Results(run);
        return plan.figure().claims().stream()
                .map(claim -> new Judged(claim, claim.judge().apply(results)))
                .toList();
    }

    long count(Verdict verdict) {
        return claims().stream()
                .filter(judged -> judged.finding().verdict() == verdict)
                .count();
    }
}
