package org.smradio.host.simulation;

import java.util.Map;
import java.util.Optional;
import org.smradio.host.experiment.Point;

/**
 * One finished point.
 *
 * @param seconds the wall time spent on it, over all runs that added to it
 * @param stageShares each stage's share of that time, by name, in the order of the data; they add up to 1
 * @param reception present on a radio
 */
public record PointResult(
        Point point, Outcome outcome, double seconds, Map<String, Double> stageShares, Optional<Reception> reception) {

    public PointResult(Point point, Outcome outcome, double seconds, Map<String, Double> stageShares) {
        this(point, outcome, seconds, stageShares, Optional.empty());
    }
}
