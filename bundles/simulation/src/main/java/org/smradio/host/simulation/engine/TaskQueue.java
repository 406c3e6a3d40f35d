package org.smradio.host.simulation.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.smradio.host.experiment.Snr;

/**
 * The pending tasks of one point. They run in parallel, but their results are handed out in the order of their blocks,
 * and the task in which the point ends is run again with the exact error budget. So the counts depend neither on where
 * the tasks run nor on their sizes.
 */
public final class TaskQueue {
    private record Pending(Task task, Future<TaskResult> result) {}

    private final StopRule rule;
    private final float noiseVariance;
    private final Runnable stopRunningTasks;
    private final Deque<Pending> pending = new ArrayDeque<>();

    /** Where a task that overshot has shown that the last wanted error lies before this block. */
    private long errorsEndBefore;

    /** {@code stopRunningTasks} is for tasks that cancelling their future does not stop. */
    public TaskQueue(StopRule rule, Optional<Snr> snr, Runnable stopRunningTasks) {
        this.rule = rule;
        this.stopRunningTasks = stopRunningTasks;
        noiseVariance = snr.map(Snr::noiseVariance).orElse(0f);
    }

    /** Tasks whose results have not been handed out. */
    public int size() {
        return pending.size();
    }

    /** Those of them that have no result yet. */
    public int running() {
        return (int) pending.stream().filter(each -> !each.result().isDone()).count();
    }

    /** Up to {@code count} tasks to {@link #add} next; fewer where the point must end. */
    public List<Task> plan(Tally tally, int count, long blocksEach) {
        long last = tally.blocks() < errorsEndBefore ? errorsEndBefore : rule.lastBlock(tally);
        long first = pending.isEmpty() ? tally.blocks() : end(pending.getLast().task());
        List<Task> tasks = new ArrayList<>();
        while (first < last && tasks.size() < count) {
            Task task = new Task(first, Math.min(blocksEach, last - first), rule.errorBudget(tally), noiseVariance);
            tasks.add(task);
            first = end(task);
        }
        return tasks;
    }

    public void add(Task task, Future<TaskResult> result) {
        pending.add(new Pending(task, result));
    }

    /**
     * The result of the task that follows these counts; empty if it is not there yet.
     *
     * @throws ExecutionException if a stage threw
     */
    public Optional<TaskResult> next(Tally tally, long waitMillis) throws ExecutionException, InterruptedException {
        if (pending.isEmpty()
                || (waitMillis == 0 && !pending.getFirst().result().isDone())) {
            return Optional.empty();
        }
        TaskResult work;
        try {
            work = pending.getFirst().result().get(waitMillis, TimeUnit.MILLISECONDS);
        } catch (TimeoutException notYet) {
            return Optional.empty();
        }
        Task task = pending.removeFirst().task();
        long budget = rule.errorBudget(tally);
        if (work.tally().blockErrors() < budget) {
            return Optional.of(work);
        }
        abandon();
        boolean exact = task.errorBudget() == budget;
        errorsEndBefore = exact ? 0 : task.firstBlock() + work.tally().blocks();
        return exact ? Optional.of(work) : Optional.empty();
    }

    public void abandon() {
        pending.forEach(each -> each.result().cancel(false));
        pending.clear();
        stopRunningTasks.run();
    }

    private static long end(Task task) {
        return task.firstBlock() + task.blocks();
    }
}
