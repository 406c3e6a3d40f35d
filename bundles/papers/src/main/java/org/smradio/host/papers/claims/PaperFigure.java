package org.smradio.host.papers.claims;

import java.util.List;
import java.util.Optional;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.reports.ErrorMetric;
import org.smradio.host.simulation.RunResult;

/**
 * A figure or table of a paper, and what the paper says of it.
 *
 * @param name its experiment is {@code experiments/NAME.yaml}, whose title is the figure's heading
 * @param rate on the y axis, unless the experiment measures PAPR
 * @param complexity shown in place of the error rates
 */
public record PaperFigure(String name, ErrorMetric rate, List<Claim> claims, Optional<Complexity> complexity) {
    /** A figure of BER or of PAPR. */
    public static PaperFigure of(String name, Claim... claims) {
        return new PaperFigure(name, ErrorMetric.BER, List.of(claims), Optional.empty());
    }

    public static PaperFigure ofSer(String name, Claim... claims) {
        return new PaperFigure(name, ErrorMetric.SER, List.of(claims), Optional.empty());
    }

    /** Its experiment runs on one thread; see {@link MeasuredCurves#secondsPerBlock} for how to write it. */
    public static PaperFigure ofComplexity(String name, Complexity complexity, Claim... claims) {
        return new PaperFigure(name, ErrorMetric.BER, List.of(claims), Optional.of(complexity));
    }

    /**
     * Judges the claims on a run without points, so that a file that was edited is refused before it takes any time.
     *
     * @throws BadInputException if the experiment lacks a curve that a claim or a cost names
     */
    public void checkCurves(Experiment experiment) {
        MeasuredCurves results = new MeasuredCurves(RunResult.notBegun(experiment));
        claims.forEach(claim -> claim.judge().apply(results).verdict());
        complexity.ifPresent(
                counts -> counts.costs().forEach(cost -> cost.curve().ifPresent(results::curve)));
    }
}
