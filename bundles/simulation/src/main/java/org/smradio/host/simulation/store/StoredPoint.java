package org.smradio.host.simulation.store;

import java.util.Optional;
import java.util.OptionalLong;
import org.smradio.host.simulation.Reception;
import org.smradio.host.simulation.engine.TaskResult;

/**
 * A point in the checkpoint, finished or not.
 *
 * @param key from {@link PointKey}
 * @param errorGoal the block errors that it was running for
 * @param finished whether the result files show it
 * @param reception present on a radio
 */
public record StoredPoint(
        String key, OptionalLong errorGoal, boolean finished, TaskResult work, Optional<Reception> reception) {

    public StoredPoint(String key, OptionalLong errorGoal, boolean finished, TaskResult work) {
        this(key, errorGoal, finished, work, Optional.empty());
    }

    /** Whether nothing of an earlier point is lost when this one takes its place. */
    boolean extendsPoint(StoredPoint earlier) {
        long blocks = work.tally().blocks();
        long earlierBlocks = earlier.work.tally().blocks();
        return key.equals(earlier.key)
                && (earlier.finished ? finished && blocks == earlierBlocks : blocks >= earlierBlocks);
    }
}
