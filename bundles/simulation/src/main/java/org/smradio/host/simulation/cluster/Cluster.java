package org.smradio.host.simulation.cluster;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.simulation.engine.Footprint;
import org.smradio.host.simulation.engine.Task;
import org.smradio.host.simulation.engine.TaskResult;

/** Runs tasks of any measurement in other processes. One thread calls it. */
public interface Cluster {
    /**
     * Starts the cluster if necessary, and waits up to {@code millis} for its messages.
     *
     * @param notes is told what the user should know, in whole sentences
     */
    void await(long millis, Consumer<String> notes) throws ClusterException, InterruptedException;

    /** Tasks that can run at once just now. */
    int cores();

    /** The most that {@link #cores} has been. */
    int peakCores();

    /** Which kernels ran, once a task is back. */
    Optional<String> kernels();

    /**
     * Returns a result for each task. Cancelling one gives up all that were submitted with it.
     *
     * @param maxSecondsEach after this time, a task ends with the blocks that it has
     */
    List<Future<TaskResult>> submit(
            Measurement measurement, Footprint footprint, List<Task> tasks, double maxSecondsEach);
}
