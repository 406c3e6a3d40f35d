package org.smradio.host.simulation.engine;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import org.smradio.host.experiment.Measurement;

/**
 * What tasks gave, and what they cost.
 *
 * @param seconds that they took
 * @param stageNanos by stage, in the order of the data; from a sample of the batches, so only the ratios mean anything
 */
public record Work(Tally tally, double seconds, Map<String, Long> stageNanos) implements Serializable {
    public static Work none(Measurement measurement) {
        return new Work(Tally.empty(measurement), 0, Map.of());
    }

    /** Tasks overlap in time, so the caller gives the new total of wall time. */
    public Work plus(Work later, double totalSeconds) {
        Map<String, Long> nanos = new LinkedHashMap<>(stageNanos);
        later.stageNanos.forEach((stage, spent) -> nanos.merge(stage, spent, Long::sum));
        return new Work(tally.plus(later.tally), totalSeconds, nanos);
    }

    public Map<String, Double> stageShares() {
        double total = Math.max(
                1, stageNanos.values().stream().mapToLong(Long::longValue).sum());
        Map<String, Double> shares = new LinkedHashMap<>();
        stageNanos.forEach((stage, spent) -> shares.put(stage, spent / total));
        return shares;
    }
}
