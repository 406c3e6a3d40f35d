package org.smradio.host.simulation;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import org.smradio.host.experiment.Curve;
import org.smradio.host.simulation.cluster.Cluster;
import org.smradio.host.simulation.engine.Task;
import org.smradio.host.simulation.engine.TaskLine;
import org.smradio.host.simulation.engine.Work;

/**
 * One point as it runs on a cluster. Its first task ends by the clock, and so measures its speed and its error rate; a
 * cheap point needs no other. Its seconds are its cores' seconds, divided by all the cores that there were.
 */
final class ClusterPoint {
    private final Curve curve;
    private final PointState state;
    private final Cluster cluster;
    private final BiConsumer<Work, Work> gains;
    private final TaskLine line;
    private Work work;
    private Optional<Throwable> failure = Optional.empty();

    /** On one core; 0 until the first task is back. */
    private double blocksPerSecond;

    ClusterPoint(Curve curve, PointState state, Cluster cluster, BiConsumer<Work, Work> gains) {
        this.curve = curve;
        this.state = state;
        this.cluster = cluster;
        this.gains = gains;
        line = new TaskLine(state.rule(), state.point().snr(), () -> {});
        work = state.work();
    }

    /** Adds the results that have come. They stay here until {@link #publish}. */
    void collect(int cores) throws InterruptedException {
        try {
            Optional<Work> next = line.next(work.tally(), 0);
            while (next.isPresent()) {
                blocksPerSecond =
                        next.get().tally().blocks() / Math.max(1e-9, next.get().seconds());
                Work before = work;
                work = work.plus(next.get(), work.seconds() + next.get().seconds() / cores);
                gains.accept(before, work);
                if (isOver()) {
                    line.abandon();
                }
                next = line.next(work.tally(), 0);
            }
        } catch (ExecutionException e) {
            failure = Optional.of(e.getCause());
            line.abandon();
        }
    }

    /** For a point that the results are sure to hold. */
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
        return line.running();
    }

    /** Tasks that it has, whether they run or wait for those before them. */
    int tasks() {
        return line.size();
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
            return line.size() > 0 ? 0 : submit(line.plan(work.tally(), 1, Long.MAX_VALUE), seconds);
        }
        int blocksPerBatch = state.footprint().blocksPerBatch();
        long blocksEach = blocksPerBatch * (long) Math.ceil(seconds * blocksPerSecond / blocksPerBatch);
        double blocksLeft = Math.min(state.rule().blocksLeft(work.tally()), coreSecondsLeft * blocksPerSecond);
        int count = (int) Math.min(most, Math.ceil(blocksLeft / blocksEach) - line.size());
        return submit(line.plan(work.tally(), count, blocksEach), Double.POSITIVE_INFINITY);
    }

    void abandon() {
        line.abandon();
    }

    private int submit(List<Task> tasks, double mostSecondsEach) {
        if (!tasks.isEmpty()) {
            List<Future<Work>> results =
                    cluster.submit(state.point().measurement(), state.footprint(), tasks, mostSecondsEach);
            for (int i = 0; i < tasks.size(); i++) {
                line.add(tasks.get(i), results.get(i));
            }
        }
        return tasks.size();
    }

    private boolean isOver() {
        return failure.isPresent() || state.rule().isMetBy(work);
    }
}
