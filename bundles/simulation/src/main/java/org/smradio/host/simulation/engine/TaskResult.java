package org.smradio.host.simulation.engine;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import org.smradio.host.experiment.Measurement;

/**
 * The counts of one or more tasks, and the time that they took.
 *
 * @param seconds that they took
 * @param stageNanos by stage, in the order of the data; from a sample of the batches, so only the ratios mean anything
 */
public record TaskResult(Tally tally, double seconds, Map<String, Long> stageNanos) implements Serializable {
    public static TaskResult none(Measurement measurement) {
        return new TaskResult(Tally.empty(measurement), 0, Map.of());
    }

    /** Tasks overlap in time, so the caller gives the new total of wall time. */
    public TaskResult plus(TaskResult later, double totalSeconds) {
        Map<String, Long> nanos = new LinkedHashMap<>(stageNanos);
        later.stageNanos.forEach((stage, spent) -> nanos.merge(stage, spent, Long::sum));
        return new TaskResult(tally.plus(later.tally), totalSeconds, nanos);
    }

    public Map<String, Double> stageShares() {
        double total = Math.max(
                1, stageNanos.values().stream().mapToLong(Long::longValue).sum());
        Map<String, Double> shares = new LinkedHashMap<>();
        stageNanos.forEach((stage, spent) -> shares.put(stage, spent / total));
        return shares;
    }
}
