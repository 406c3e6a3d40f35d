package org.smradio.host.simulation;

import java.util.List;
import org.smradio.host.experiment.Curve;
import org.smradio.host.simulation.theory.TheoryLine;

/** A curve of the experiment, and the states of all its points. */
record CurveState(Curve curve, List<PointState> points, List<TheoryLine> theory) {
    /** The points up to the one that ends the curve by {@code stop.ber}, as far as is known. */
    List<PointState> wanted() {
        for (int i = 0; i < points.size(); i++) {
            if (points.get(i).endsCurve()) {
                return points.subList(0, i + 1);
            }
        }
        return points;
    }

    CurveResult result() {
        return new CurveResult(
                curve,
                wanted().stream().flatMap(point -> point.result().stream()).toList(),
                theory);
    }
}
