package org.smradio.host.experiment;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.smradio.api.Value;

/**
 * One line of the plot.
 *
 * @param name unique in its experiment; the user's text, so it may hold any character
 * @param points in order of rising SNR, or in the order of the sweep where that is the x axis
 * @param bounds to draw beside it
 * @param cell where it lies in the sweep
 */
public record Curve(String name, List<Point> points, List<BoundRequest> bounds, GridCell cell) {
    /**
     * A curve's place in a sweep of one or several keys.
     *
     * @param family the name of the curves that differ from this one only in the {@link Experiment#sweep main key}
     * @param values of the other swept keys, by dotted key, in the order of their columns
     */
    public record GridCell(String family, Map<String, Value> values) {}

    /**
     * An entry of the key {@code theory}. The simulation decides whether the bound applies to the link.
     *
     * @param place with {@code curve}, for the message if it does not
     */
    public record BoundRequest(Bound bound, String place, String curve) {}

    public Curve(String name, List<Point> points) {
        this(name, points, List.of());
    }

    public Curve(String name, List<Point> points, List<BoundRequest> bounds) {
        this(name, points, bounds, new GridCell(name, Map.of()));
    }

    /** With other points, and without bounds. */
    public Curve with(List<Point> otherPoints) {
        return new Curve(name, otherPoints, List.of(), cell);
    }

    public Optional<Target> target() {
        return points.stream().findFirst().flatMap(point -> point.stop().target());
    }
}
