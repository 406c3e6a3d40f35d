package org.smradio.host.papers;

import java.util.List;
import org.smradio.host.papers.claims.Claim;
import org.smradio.host.papers.claims.ClaimResult;
import org.smradio.host.papers.claims.MeasuredCurves;
import org.smradio.host.papers.claims.Verdict;
import org.smradio.host.simulation.PointResult;
import org.smradio.host.simulation.RunResult;

/** A figure that has run to its end. */
public record FigureResult(FigurePlan plan, RunResult run) {
    record CheckedClaim(Claim claim, ClaimResult result) {}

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

    List<CheckedClaim> claims() {
        MeasuredCurves results = new MeasuredCurves(run);
        return plan.figure().claims().stream()
                .map(claim -> new CheckedClaim(claim, claim.judge().apply(results)))
                .toList();
    }

    long count(Verdict verdict) {
        return claims().stream()
                .filter(checked -> checked.result().verdict() == verdict)
                .count();
    }
}
