package org.smradio.host.simulation.engine;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.smradio.host.experiment.Snr;

/** Runs one point to its stop on all of an executor's threads, in tasks whose size follows the measured speed. */
public final class PointRunner {
    /** Long enough to hide the hand-over, short enough that little is thrown away at the end of a point. */
    private static final double TASK_SECONDS = 0.025;

    private static final long HEARTBEAT_MILLIS = 100;

    /** Hears of the work so far, at least once for each heartbeat. */
    @FunctionalInterface
    public interface Watcher {
        /** Returns whether to go on. */
        boolean goOn(Work soFar) throws IOException;
    }

    private final TaskExecutor executor;
    private final StopRule rule;
    private final int blocksPerBatch;
    private final TaskLine line;
    private long batchesPerTask = 1;

    public PointRunner(TaskExecutor executor, StopRule rule, int blocksPerBatch, Optional<Snr> snr) {
        this.executor = executor;
        this.rule = rule;
        this.blocksPerBatch = blocksPerBatch;
        line = new TaskLine(rule, snr, executor::abandonAll);
    }

    /**
     * Goes on from earlier work until the rule is met or the watcher says no.
     *
     * @throws ExecutionException if a stage threw
     */
    public Work run(Work earlier, Watcher watcher) throws IOException, ExecutionException, InterruptedException {
        long start = System.nanoTime();
        Work total = earlier;
        try {
            while (!rule.isMetBy(total) && watcher.goOn(total)) {
                line.plan(total.tally(), 2 * executor.parallelism() - line.size(), batchesPerTask * blocksPerBatch)
                        .forEach(task -> line.add(task, executor.submit(task)));
                Optional<Work> next = line.next(total.tally(), HEARTBEAT_MILLIS);
                if (next.isPresent()) {
                    resizeTasks(next.get());
                    total = total.plus(next.get(), earlier.seconds() + (System.nanoTime() - start) / 1e9);
                }
            }
        } finally {
            line.abandon();
        }
        return total;
    }

    private void resizeTasks(Work last) {
        double batches = Math.ceil((double) last.tally().blocks() / blocksPerBatch);
        batchesPerTask = (long) Math.max(1, batches * Math.min(4, TASK_SECONDS / last.seconds()));
    }
}
