package org.smradio.host.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.smradio.host.simulation.cluster.Cluster;
import org.smradio.host.simulation.cluster.ClusterException;
import org.smradio.host.simulation.engine.TaskResult;

/**
 * Keeps a cluster supplied with tasks from all points of a run. The cluster decides where and when they run.
 *
 * <p>A point that runs one task at a time wastes nothing at its end, so points are split only when there are too few of
 * them. Cores that are still idle then start on the points that the end of their curve may yet make unnecessary.
 */
final class ClusterScheduler implements AutoCloseable {
    /** Spark takes some tens of milliseconds to hand a task over. */
    private static final double MIN_TASK_SECONDS = 2;

    /** On a large cluster, tasks grow so that the one driver need not handle more than this. */
    private static final double MAX_TASKS_PER_SECOND = 50;

    private static final long STEP_MILLIS = 25;

    /** A point that the end of its curve may make unnecessary, and how many open points of its curve come before it. */
    private record Speculative(ClusterPoint point, int depth) {}

    private final Cluster cluster;
    private final List<CurveState> curves;
    private final BiConsumer<TaskResult, TaskResult> onProgress;
    private final Map<PointState, ClusterPoint> open = new HashMap<>();

    /** {@code onProgress} is given a point's result before and after each task. */
    ClusterScheduler(Cluster cluster, List<CurveState> curves, BiConsumer<TaskResult, TaskResult> onProgress) {
        this.cluster = cluster;
        this.curves = curves;
        this.onProgress = onProgress;
        for (CurveState curve : curves) {
            curve.wanted().stream()
                    .filter(state -> !state.isFinished())
                    .forEach(state -> open.put(state, new ClusterPoint(curve.curve(), state, cluster, onProgress)));
        }
    }

    /** Waits a moment, takes in the results, and submits more. */
    void step(Consumer<String> notes, Runnable pointFinished)
            throws ClusterException, RunFailedException, InterruptedException {
        cluster.await(STEP_MILLIS, notes);
        // A cluster that grows on demand has no cores until it has tasks.
        int cores = Math.max(1, cluster.cores());
        List<ClusterPoint> certain = new ArrayList<>();
        List<Speculative> speculative = new ArrayList<>();
        for (CurveState curve : curves) {
            int depth = 0;
            boolean ended = false;
            for (PointState state : curve.points()) {
                ClusterPoint point = open.get(state);
                if (point == null) {
                    ended |= state.endsCurve();
                } else if (ended) {
                    open.remove(state).abandon();
                } else {
                    point.collect(cores);
                    ended = point.endsCurve();
                    if (depth > 0) {
                        speculative.add(new Speculative(point, depth++));
                    } else if (publish(state, point)) {
                        pointFinished.run();
                    } else {
                        certain.add(point);
                        depth = state.point().stop().mayEndCurve() ? 1 : 0;
                    }
                }
            }
            for (PointState state : curve.refinements()) {
                if (!state.isFinished()) {
                    ClusterPoint point = open.computeIfAbsent(
                            state, added -> new ClusterPoint(curve.curve(), added, cluster, onProgress));
                    point.collect(cores);
                    if (publish(state, point)) {
                        pointFinished.run();
                    } else {
                        certain.add(point);
                    }
                }
            }
        }
        speculative.sort(Comparator.comparingInt(Speculative::depth));
        supply(certain, speculative.stream().map(Speculative::point).toList(), cores);
    }

    /** Returns whether the point is finished. */
    private boolean publish(PointState state, ClusterPoint point) throws RunFailedException {
        point.publish();
        if (state.isFinished()) {
            open.remove(state);
        }
        return state.isFinished();
    }

    private void supply(List<ClusterPoint> certain, List<ClusterPoint> speculative, int cores) {
        double seconds = Math.max(MIN_TASK_SECONDS, cores / MAX_TASKS_PER_SECOND);
        // A second task is queued for each core, so that none is idle while its result is in transit.
        int room = 2 * cores
                - open.values().stream().mapToInt(ClusterPoint::running).sum();
        for (ClusterPoint point : certain) {
            room -= point.submit(Math.min(room, 1 - point.tasks()), seconds, cores);
        }
        // Tasks cost less when they are submitted together.
        if (room > cores / 10) {
            for (ClusterPoint point : certain) {
                room -= point.submit(room, seconds, cores);
            }
        }
        for (ClusterPoint point : speculative) {
            room -= point.submit(room - cores, seconds, cores);
        }
    }

    @Override
    public void close() {
        open.values().forEach(ClusterPoint::abandon);
    }
}
