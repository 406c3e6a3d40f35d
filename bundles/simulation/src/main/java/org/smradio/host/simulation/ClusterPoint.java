package org.smradio.host.simulation;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import org.smradio.host.experiment.Curve;
import org.smradio.host.simulation.cluster.Cluster;
import org.smradio.host.simulation.engine.Task;
import org.smradio.host.simulation.engine.TaskQueue;
import org.smradio.host.simulation.engine.TaskResult;

/**
 * One point as it runs on a cluster. Its first task has a time limit, and so measures the speed and the error rate; a
 * cheap point needs no other. The point's time is its core-seconds divided by the number of cores.
 */
final class ClusterPoint {
    private final Curve curve;
    private final PointState state;
    private final Cluster cluster;
    private final BiConsumer<TaskResult, TaskResult> onProgress;
    private final TaskQueue queue;
    private TaskResult work;
    private Optional<Throwable> failure = Optional.empty();

    /** On one core; 0 until the first task is back. */
    private double blocksPerSecond;

    ClusterPoint(Curve curve, PointState state, Cluster cluster, BiConsumer<TaskResult, TaskResult> onProgress) {
        this.curve = curve;
        this.state = state;
        this.cluster = cluster;
        this.onProgress = onProgress;
        queue = new TaskQueue(state.rule(), state.point().snr(), () -> {});
        work = state.work();
    }

    /** Adds the results that have come. They stay here until {@link #publish}. */
    void collect(int cores) throws InterruptedException {
        try {
            Optional<TaskResult> next = queue.next(work.tally(), 0);
            while (next.isPresent()) {
                blocksPerSecond =
                        next.get().tally().blocks() / Math.max(1e-9, next.get().seconds());
                TaskResult before = work;
                work = work.plus(next.get(), work.seconds() + next.get().seconds() / cores);
                onProgress.accept(before, work);
                if (isOver()) {
                    queue.abandon();
                }
                next = queue.next(work.tally(), 0);
            }
        } catch (ExecutionException e) {
            failure = Optional.of(e.getCause());
            queue.abandon();
        }
    }

    /** Hands over the counts. Call it only for a point that is certain to be in the results. */
    void publish() throws RunFailedException {
        state.update(work);
        if (failure.isPresent()) {
            throw new RunFailedException(curve, state.point(), failure.get());
        }
    }

    /** Whether it is finished, and shows that the points after it are not wanted. */
    boolean endsCurve() {
        return state.rule().isMetBy(work) && state.rule().endsCurve(work.tally());
    }

    int running() {
        return queue.running();
    }

    /** Tasks that it has, whether they run or wait for those before them. */
    int tasks() {
        return queue.size();
    }

    /** Submits up to {@code most} tasks, but no more than the point is likely to need. Returns their number. */
    int submit(int most, double taskSeconds, int cores) {
        if (most < 1 || isOver()) {
            return 0;
        }
        double coreSecondsLeft =
                cores * (state.point().stop().seconds().orElse(Double.POSITIVE_INFINITY) - work.seconds());
        double seconds = Math.min(taskSeconds, coreSecondsLeft);
        if (blocksPerSecond == 0) {
            return queue.size() > 0 ? 0 : submit(queue.plan(work.tally(), 1, Long.MAX_VALUE), seconds);
        }
        int blocksPerBatch = state.footprint().blocksPerBatch();
        long blocksEach = blocksPerBatch * (long) Math.ceil(seconds * blocksPerSecond / blocksPerBatch);
        double blocksLeft = Math.min(state.rule().blocksLeft(work.tally()), coreSecondsLeft * blocksPerSecond);
        int count = (int) Math.min(most, Math.ceil(blocksLeft / blocksEach) - queue.size());
        return submit(queue.plan(work.tally(), count, blocksEach), Double.POSITIVE_INFINITY);
    }

    void abandon() {
        queue.abandon();
    }

    private int submit(List<Task> tasks, double maxSecondsEach) {
        if (!tasks.isEmpty()) {
            List<Future<TaskResult>> results =
                    cluster.submit(state.point().measurement(), state.footprint(), tasks, maxSecondsEach);
            for (int i = 0; i < tasks.size(); i++) {
                queue.add(tasks.get(i), results.get(i));
            }
        }
        return tasks.size();
    }

    private boolean isOver() {
        return failure.isPresent() || state.rule().isMetBy(work);
    }
}
