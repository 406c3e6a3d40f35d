package org.smradio.host.simulation.engine;

import java.util.concurrent.Future;

/** Runs the tasks of one measurement. The caller chooses the tasks and adds up their results. */
public interface TaskExecutor {
    /** Tasks that can run at once. */
    int parallelism();

    Future<TaskResult> submit(Task task);

    /** Gives up all tasks submitted so far. Their results must not be used. */
    void abandonAll();
}
