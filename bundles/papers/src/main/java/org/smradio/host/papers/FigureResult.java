package org.smradio.host.papers;

import java.util.ArrayList;
import java.util.List;
import org.smradio.host.papers.claims.Claim;
import org.smradio.host.papers.claims.ClaimResult;
import org.smradio.host.papers.claims.MeasuredCurves;
import org.smradio.host.papers.claims.Verdict;
import org.smradio.host.reports.TimeSpent;
import org.smradio.host.simulation.RunResult;

/** A figure that has run to its end. */
public record FigureResult(FigurePlan plan, RunResult run) {
    record CheckedClaim(Claim claim, String measured, Verdict verdict) {}

    /** Wall time, over all runs that added to it. */
    public double seconds() {
        return TimeSpent.on(run).seconds();
    }

    String name() {
        return plan.figure().name();
    }

    List<CheckedClaim> claims() {
        MeasuredCurves results = new MeasuredCurves(run);
        List<CheckedClaim> checked = new ArrayList<>();
        for (Claim claim : plan.figure().claims()) {
            ClaimResult result = claim.judge().apply(results);
            checked.add(new CheckedClaim(claim, result.measured(), result.verdict()));
        }
        return checked;
    }

    long count(Verdict verdict) {
        return claims().stream().filter(checked -> checked.verdict() == verdict).count();
    }
}
