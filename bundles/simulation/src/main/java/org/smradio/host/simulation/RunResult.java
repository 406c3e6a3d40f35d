package org.smradio.host.simulation;

import java.util.List;
import org.smradio.host.experiment.Experiment;

/**
 * The finished points of a run.
 *
 * @param curves one for each of the experiment's; one that has not begun has no points
 * @param complete false while it runs, or if it was interrupted
 * @param kernels which kernels ran: "vector, 256 bits", "plain Java"
 */
public record RunResult(
        Experiment experiment, List<CurveResult> curves, boolean complete, int threads, String kernels) {
    /** With no points, and no theory. */
    public static RunResult notBegun(Experiment experiment) {
        List<CurveResult> curves = experiment.curves().stream()
                .map(curve -> new CurveResult(curve, List.of()))
                .toList();
        return new RunResult(experiment, curves, false, 1, "");
    }
}
