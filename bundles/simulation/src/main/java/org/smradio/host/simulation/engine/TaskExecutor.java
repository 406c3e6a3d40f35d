package org.smradio.host.simulation.engine;

import java.util.concurrent.Future;

/** Runs the tasks of one measurement somewhere. Which tasks run, and what becomes of their results, is not its job. */
public interface TaskExecutor {
    /** Tasks that can run at once. */
    int parallelism();

    Future<Work> submit(Task task);

    /** Gives up all tasks submitted so far. Their results must not be used. */
    void abandonAll();
}
