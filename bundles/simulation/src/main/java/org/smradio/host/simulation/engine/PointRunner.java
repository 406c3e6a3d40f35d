package org.smradio.host.simulation.engine;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.smradio.host.experiment.Snr;

/**
 * Runs one point to its stop. Tasks run side by side, but their results are added in the order of their blocks, and
 * the task in which the point ends runs again with the exact budget. So the counts depend neither on the number of
 * threads nor on the size of the tasks, which follows the measured speed.
 */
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

    private record Pending(Task task, Future<Work> result) {}

    private final TaskExecutor executor;
    private final StopRule rule;
    private final int blocksPerBatch;
    private final float noiseVariance;
    private final Deque<Pending> pending = new ArrayDeque<>();
    private long batchesPerTask = 1;

    public PointRunner(TaskExecutor executor, StopRule rule, int blocksPerBatch, Optional<Snr> snr) {
        this.executor = executor;
        this.rule = rule;
        this.blocksPerBatch = blocksPerBatch;
        noiseVariance = snr.map(level -> (float) StrictMath.pow(10, -level.snrDb() / 10))
                .orElse(0f);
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
                submitMore(total.tally());
                Optional<Work> next = awaitNext(total.tally());
                if (next.isPresent()) {
                    total = total.plus(next.get(), earlier.seconds() + (System.nanoTime() - start) / 1e9);
                }
            }
        } finally {
            abandonPending();
        }
        return total;
    }

    private void submitMore(Tally tally) {
        long last = rule.lastBlock(tally);
        long first = pending.isEmpty() ? tally.blocks() : end(pending.getLast().task());
        while (first < last && pending.size() < 2 * executor.parallelism()) {
            long blocks = Math.min(batchesPerTask * blocksPerBatch, last - first);
            Task task = new Task(first, blocks, rule.errorBudget(tally), noiseVariance);
            pending.add(new Pending(task, executor.submit(task)));
            first = end(task);
        }
    }

    private static long end(Task task) {
        return task.firstBlock() + task.blocks();
    }

    /** The work that follows the tally; empty if it is not there yet. */
    private Optional<Work> awaitNext(Tally tally) throws ExecutionException, InterruptedException {
        Work work;
        try {
            work = pending.getFirst().result().get(HEARTBEAT_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException notYet) {
            return Optional.empty();
        }
        Task task = pending.removeFirst().task();
        long budget = rule.errorBudget(tally);
        if (work.tally().blockErrors() >= budget) {
            abandonPending();
            return task.errorBudget() == budget ? Optional.of(work) : Optional.empty();
        }
        double batches = Math.ceil((double) task.blocks() / blocksPerBatch);
        batchesPerTask = (long) Math.max(1, batches * Math.min(4, TASK_SECONDS / work.seconds()));
        return Optional.of(work);
    }

    private void abandonPending() {
        executor.abandonAll();
        pending.clear();
    }
}
