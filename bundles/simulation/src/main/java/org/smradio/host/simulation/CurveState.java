package org.smradio.host.simulation;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.smradio.host.experiment.Curve;
import org.smradio.host.simulation.store.StoredPoint;
import org.smradio.host.simulation.theory.TheoryLine;

/** A curve of the experiment, and the states of its planned points. */
record CurveState(Curve curve, List<PointState> points, List<TheoryLine> theory, TargetSearch search) {

    void resume(Map<String, List<StoredPoint>> storedByKey) {
        points.forEach(point -> point.resume(storedByKey));
        search.resume(storedByKey);
    }

    /**
     * The points to compute, as far as is known: the planned ones up to the one that ends the curve, and then those that
     * the search for its target adds. A point that is finished, or next in turn, keeps its index.
     */
    List<PointState> wanted() {
        return Stream.concat(planned().stream(), refinements().stream()).toList();
    }

    /** The same along the x axis, which is the order of the results. */
    List<PointState> inOrder() {
        return curve.target().isEmpty()
                ? planned()
                : wanted().stream()
                        .sorted(Comparator.comparingDouble(
                                state -> state.point().snr().orElseThrow().snrDb()))
                        .toList();
    }

    /** The points that the search for the target adds, once the planned ones are finished. */
    List<PointState> refinements() {
        return curve.target()
                .filter(target -> planned().stream().allMatch(PointState::isFinished))
                .map(target -> search.refine(planned(), target))
                .orElse(List.of());
    }

    private List<PointState> planned() {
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
                inOrder().stream().flatMap(point -> point.result().stream()).toList(),
                theory);
    }
}
