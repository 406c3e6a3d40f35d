package org.smradio.host.simulation.engine;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.smradio.host.experiment.Snr;

/** Runs one point to its stop on all of an executor's threads, in tasks whose size follows the measured speed. */
public final class PointRunner {
    /** Long enough to hide the scheduling overhead, and short enough that little is wasted at the end of a point. */
    private static final double TASK_SECONDS = 0.025;

    private static final long HEARTBEAT_MILLIS = 100;

    /** Is given the counts so far, at least once in each heartbeat. */
    @FunctionalInterface
    public interface Watcher {
        /** Returns whether to go on. */
        boolean goOn(TaskResult soFar) throws IOException;
    }

    private final TaskExecutor executor;
    private final StopRule rule;
    private final int blocksPerBatch;
    private final TaskQueue queue;
    private long batchesPerTask = 1;

    public PointRunner(TaskExecutor executor, StopRule rule, int blocksPerBatch, Optional<Snr> snr) {
        this.executor = executor;
        this.rule = rule;
        this.blocksPerBatch = blocksPerBatch;
        queue = new TaskQueue(rule, snr, executor::abandonAll);
    }

    /**
     * Continues from earlier counts until the stop rule is met or the watcher returns false.
     *
     * @throws ExecutionException if a stage threw
     */
    public TaskResult run(TaskResult earlier, Watcher watcher)
            throws IOException, ExecutionException, InterruptedException {
        long start = System.nanoTime();
        TaskResult total = earlier;
        try {
            while (!rule.isMetBy(total) && watcher.goOn(total)) {
                queue.plan(total.tally(), 2 * executor.parallelism() - queue.size(), batchesPerTask * blocksPerBatch)
                        .forEach(task -> queue.add(task, executor.submit(task)));
                Optional<TaskResult> next = queue.next(total.tally(), HEARTBEAT_MILLIS);
                if (next.isPresent()) {
                    resizeTasks(next.get());
                    total = total.plus(next.get(), earlier.seconds() + (System.nanoTime() - start) / 1e9);
                }
            }
        } finally {
            queue.abandon();
        }
        return total;
    }

    private void resizeTasks(TaskResult last) {
        double batches = Math.ceil((double) last.tally().blocks() / blocksPerBatch);
        batchesPerTask = (long) Math.max(1, batches * Math.min(4, TASK_SECONDS / last.seconds()));
    }
}
