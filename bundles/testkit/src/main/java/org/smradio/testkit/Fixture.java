package org.smradio.testkit;

import java.util.List;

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
}
