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
import org.smradio.host.simulation.engine.Work;

/**
 * Keeps a cluster supplied with tasks from all points of a run. Where and when they run is the cluster's business.
 *
 * <p>A point that runs one task at a time wastes nothing at its end, so points are split only when there are too few of
 * them. Cores that are still idle then start on the points that {@code stop.ber} may yet make needless.
 */
final class ClusterSweep implements AutoCloseable {
    /** Spark takes some tens of milliseconds to hand a task over. */
    private static final double LEAST_TASK_SECONDS = 2;

    /** On a large cluster, tasks grow so that the one driver need not handle more than this. */
    private static final double MOST_TASKS_PER_SECOND = 50;

    private static final long STEP_MILLIS = 25;

    /** A point that may prove needless, and how many open points of its curve come before it. */
    private record Doubtful(ClusterPoint point, int depth) {}

    private final Cluster cluster;
    private final List<CurveState> curves;
    private final Map<PointState, ClusterPoint> open = new HashMap<>();

    /** {@code gains} hears of a point's work before and after each task. */
    ClusterSweep(Cluster cluster, List<CurveState> curves, BiConsumer<Work, Work> gains) {
        this.cluster = cluster;
        this.curves = curves;
        for (CurveState curve : curves) {
            curve.wanted().stream()
                    .filter(state -> !state.isFinished())
                    .forEach(state -> open.put(state, new ClusterPoint(curve.curve(), state, cluster, gains)));
        }
    }

    /** Waits a moment, takes in the results, and submits more. */
    void step(Consumer<String> notes, Runnable pointFinished)
            throws ClusterException, RunFailedException, InterruptedException {
        cluster.await(STEP_MILLIS, notes);
        // A cluster that grows on demand has no cores until it has tasks.
        int cores = Math.max(1, cluster.cores());
        List<ClusterPoint> certain = new ArrayList<>();
        List<Doubtful> doubtful = new ArrayList<>();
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
                        doubtful.add(new Doubtful(point, depth++));
                    } else if (publish(state, point)) {
                        pointFinished.run();
                    } else {
                        certain.add(point);
                        depth = state.point().stop().ber().isPresent() ? 1 : 0;
                    }
                }
            }
        }
        doubtful.sort(Comparator.comparingInt(Doubtful::depth));
        supply(certain, doubtful.stream().map(Doubtful::point).toList(), cores);
    }

    /** Returns whether the point is finished. */
    private boolean publish(PointState state, ClusterPoint point) throws RunFailedException {
        point.publish();
        if (state.isFinished()) {
            open.remove(state);
        }
        return state.isFinished();
    }

    private void supply(List<ClusterPoint> certain, List<ClusterPoint> doubtful, int cores) {
        double seconds = Math.max(LEAST_TASK_SECONDS, cores / MOST_TASKS_PER_SECOND);
        // A second task waits for each core, so that none stands still while its result travels.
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
        for (ClusterPoint point : doubtful) {
            room -= point.submit(room - cores, seconds, cores);
        }
    }

    @Override
    public void close() {
        open.values().forEach(ClusterPoint::abandon);
    }
}
