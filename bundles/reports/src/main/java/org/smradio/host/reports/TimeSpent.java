package org.smradio.host.reports;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.smradio.host.simulation.PointResult;
import org.smradio.host.simulation.RunResult;

/**
 * The wall time of some points, added up.
 *
 * @param shares by stage, each point weighted by its time; empty where no time was spent
 */
public record TimeSpent(double seconds, Map<String, Double> shares) {
    public static TimeSpent on(RunResult run) {
        return on(
                run.curves().stream().flatMap(curve -> curve.points().stream()).toList());
    }

    static TimeSpent on(List<PointResult> points) {
        double seconds = points.stream().mapToDouble(PointResult::seconds).sum();
        Map<String, Double> shares = new LinkedHashMap<>();
        if (seconds > 0) {
            for (PointResult point : points) {
                double weight = point.seconds() / seconds;
                point.stageShares().forEach((stage, share) -> shares.merge(stage, weight * share, Double::sum));
            }
        }
        return new TimeSpent(seconds, shares);
    }
}
