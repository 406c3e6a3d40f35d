package org.smradio.testkit;

import static org.smradio.api.signal.Batches.LANES;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/** One newly created stage, with inputs that depend only on the number of each lane's block. */
interface Fixture {
    /** What the plugin created. */
    Object stage();

    /** Runs the batch whose lanes hold the blocks from {@code first} on, and copies what came out. */
    List<Values> run(long first);

    /** The first lane whose output counts. */
    default int firstLane() {
        return 0;
    }

    /** Lanes at the end whose output does not count. */
    default int lookAhead() {
        return 0;
    }

    /** Checks what only this kind of stage must keep to, such as its energy. */
    void checkContract();

    /** The name of the first output in which lane {@code i + shift} is not lane i of the other run, for a chosen i. */
    default Optional<String> firstDifference(List<Values> run, List<Values> other, int shift, IntPredicate chosen) {
        for (int output = 0; output < run.size(); output++) {
            for (int lane = firstLane(); lane + shift < LANES - lookAhead(); lane++) {
                if (chosen.test(lane)
                        && (output >= other.size()
                                || !run.get(output).sameLane(lane + shift, other.get(output), lane))) {
                    return Optional.of(run.get(output).name());
                }
            }
        }
        return Optional.empty();
    }
}
