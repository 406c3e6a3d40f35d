package org.smradio.host.simulation;

import java.util.List;
import org.smradio.host.experiment.Curve;
import org.smradio.host.simulation.theory.TheoryLine;

/** The finished points of a curve, in its order. Its stop or an interruption may leave some out, and a target adds some. */
public record CurveResult(Curve curve, List<PointResult> points, List<TheoryLine> theory) {
    public CurveResult(Curve curve, List<PointResult> points) {
        this(curve, points, List.of());
    }
}
