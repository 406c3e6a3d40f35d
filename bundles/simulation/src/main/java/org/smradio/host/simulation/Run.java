package org.smradio.host.simulation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.dsp.simd.Simd;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.experiment.Point;
import org.smradio.host.phy.plugin.Origin;
import org.smradio.host.simulation.cluster.Cluster;
import org.smradio.host.simulation.cluster.ClusterException;
import org.smradio.host.simulation.engine.Footprint;
import org.smradio.host.simulation.engine.LocalExecutor;
import org.smradio.host.simulation.engine.PointRunner;
import org.smradio.host.simulation.engine.Tally;
import org.smradio.host.simulation.engine.TaskExecutor;
import org.smradio.host.simulation.engine.TaskResult;
import org.smradio.host.simulation.store.ResultFolder;
import org.smradio.host.simulation.store.StoredPoint;
import org.smradio.host.simulation.theory.TheoryLine;

/** One run of an experiment into a folder. It computes only what the folder lacks, and saves as it goes. */
public final class Run {
    private static final long SAVE_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** With many points a save gets slow, and saves then get rarer. */
    private static final int WORK_PER_SAVE = 20;

    private static final long PROGRESS_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    /** Vector code is a thousand times slower until it is compiled, so the first seconds say nothing of the rest. */
    private static final long WARM_UP_NANOS = TimeUnit.SECONDS.toNanos(3);

    /** Ctrl-C also reaches the cluster's driver, whose end may be noticed first. */
    private static final long CTRL_C_LAG_MILLIS = 500;

    private final Experiment experiment;
    private final int threads;
    private final double hangSeconds;
    private final RunListener listener;
    private final List<CurveState> curves = new ArrayList<>();
    private Optional<Cluster> cluster = Optional.empty();
    private volatile Optional<Testbed> testbed = Optional.empty();
    private volatile boolean cancelled;
    private long warm = System.nanoTime() + WARM_UP_NANOS;
    private long nextSave;
    private long nextProgress = System.nanoTime();
    private double blocksPerSecond;
    private boolean resultsChanged = true;

    /**
     * Builds each link once, so that one that cannot run is refused before anything is written.
     *
     * @param hangSeconds the longest that a link may take to be built, or for one batch
     * @param engine the bundle of this class; its code, like the plugins', decides whether a stored point is valid
     * @throws BadInputException if a link does not fit in memory, or a bound of {@code theory} does not apply to it
     */
    public Run(Experiment experiment, int threads, double hangSeconds, Origin engine, RunListener listener)
            throws RunFailedException {
        this.hangSeconds = hangSeconds;
        this.experiment = experiment;
        this.threads = threads;
        this.listener = listener;
        Map<Measurement, Footprint> footprints = new HashMap<>();
        for (Curve curve : experiment.curves()) {
            List<PointState> points = new ArrayList<>();
            for (Point point : curve.points()) {
                try {
                    if (!footprints.containsKey(point.measurement())) {
                        footprints.put(point.measurement(), Footprint.of(point.measurement(), hangSeconds));
                    }
                    points.add(new PointState(point, engine, footprints.get(point.measurement())));
                } catch (BadInputException e) {
                    throw e.at(point.place());
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                    throw new RunFailedException(curve, point, e);
                } catch (RuntimeException | LinkageError e) {
                    throw new RunFailedException(curve, point, e);
                }
            }
            List<TheoryLine> theory = curve.bounds().stream()
                    .map(bound -> TheoryLine.of(bound, curve.points(), experiment.axis()))
                    .toList();
            curves.add(new CurveState(curve, points, theory, new TargetSearch()));
        }
    }

    /** Makes {@link #into} compute there, and not on this process's threads. */
    public void use(Cluster other) {
        cluster = Optional.of(other);
    }

    /** Makes {@link #into} measure there. An experiment that {@link Experiment#isLive is live} needs it. */
    public void use(Testbed radio) {
        testbed = Optional.of(radio);
        curves.forEach(curve -> curve.points().forEach(point -> point.placeOn(radio)));
    }

    /** Makes {@link #into} save and return within a moment. Any thread may call it. */
    public void cancel() {
        cancelled = true;
        testbed.ifPresent(Testbed::cancel);
    }

    /**
     * Runs all that is missing.
     *
     * @param resultFiles the names of the files that the listener and the caller write into the folder
     * @throws BadInputException if the folder cannot be used
     * @throws ClusterException if the cluster failed
     */
    public RunResult into(Path dir, List<String> resultFiles)
            throws IOException, RunFailedException, InterruptedException {
        try (ResultFolder folder = ResultFolder.open(experiment, dir, resultFiles, listener::note)) {
            return into(folder);
        }
    }

    /** As {@link #into(Path, List)}, for a caller that keeps the folder locked while it writes more files. */
    public RunResult into(ResultFolder folder) throws IOException, RunFailedException, InterruptedException {
        resume(folder);
        Optional<PointState> first =
                wanted().filter(point -> !point.isFinished()).findFirst();
        if (testbed.isPresent() && first.isPresent() && !cancelled) {
            // A radio that is refused must leave the earlier results in their place.
            testbed.get().measure(first.get(), wanted());
        }
        save(folder);
        try {
            if (cluster.isPresent()) {
                runOn(cluster.get(), folder);
            } else if (testbed.isPresent()) {
                runOn(testbed.get(), folder);
            } else {
                for (CurveState curve : curves) {
                    runCurve(curve, folder);
                }
            }
        } finally {
            save(folder);
        }
        return result();
    }

    /** The points that a folder holds already. Computes nothing and writes nothing. */
    public RunResult storedIn(Path dir) throws IOException {
        startFrom(ResultFolder.peek(dir));
        return result();
    }

    private void startFrom(List<StoredPoint> points) {
        Map<String, List<StoredPoint>> stored = points.stream().collect(Collectors.groupingBy(StoredPoint::key));
        curves.forEach(curve -> curve.resume(stored));
    }

    private void resume(ResultFolder folder) throws IOException {
        startFrom(folder.stored());
        long finished = wanted().filter(PointState::isFinished).count();
        long begun = wanted().filter(PointState::hasBegun).count() - finished;
        if (finished + begun > 0) {
            String partial = begun > 0 ? ", and " + begun + " will continue from stored counts" : "";
            listener.note("Of %d points, %d %s stored already%s."
                    .formatted(wanted().count(), finished, finished == 1 ? "is" : "are", partial));
        }
    }

    private void runOn(Cluster other, ResultFolder folder)
            throws IOException, RunFailedException, InterruptedException {
        try (ClusterScheduler sweep = new ClusterScheduler(other, curves, this::noteSpeed)) {
            finishInOrder(folder, state -> {
                if (other.kernels().isEmpty()) {
                    warm = System.nanoTime() + WARM_UP_NANOS;
                }
                sweep.step(listener::note, () -> resultsChanged = true);
            });
        } catch (ClusterException e) {
            Thread.sleep(CTRL_C_LAG_MILLIS);
            if (!cancelled) {
                throw e;
            }
        }
    }

    /** A short piece of work towards this point. It may advance other points too. */
    private interface Step {
        void towards(PointState state) throws IOException, RunFailedException, InterruptedException;
    }

    /** On a cluster or a radio many points run at once, but the listener is told of them in their order. */
    private void finishInOrder(ResultFolder folder, Step step)
            throws IOException, RunFailedException, InterruptedException {
        for (CurveState curve : curves) {
            for (int next = 0; next < curve.wanted().size() && !cancelled; next++) {
                PointState state = curve.wanted().get(next);
                while (!state.isFinished() && !cancelled) {
                    step.towards(state);
                    report(curve, state, folder);
                }
                state.result().ifPresent(result -> listener.finished(curve.curve(), result));
            }
        }
    }

    private void runOn(Testbed radio, ResultFolder folder)
            throws IOException, RunFailedException, InterruptedException {
        try {
            finishInOrder(folder, state -> {
                TaskResult before = state.work();
                radio.measure(state, wanted());
                noteSpeed(before, state.work());
                resultsChanged = true;
            });
        } finally {
            radio.stop();
        }
        for (CurveState curve : curves) {
            for (PointState state : curve.wanted()) {
                if (!cancelled) {
                    radio.simulate(state, soFar -> {
                        report(curve, state, folder);
                        return !cancelled;
                    });
                    resultsChanged = true;
                }
            }
        }
    }

    private void runCurve(CurveState curve, ResultFolder folder)
            throws IOException, RunFailedException, InterruptedException {
        int next = 0;
        while (next < curve.wanted().size() && !cancelled) {
            // Points that differ only in their noise share the threads' simulators.
            PointState first = curve.wanted().get(next);
            Measurement measurement = first.point().measurement();
            try (LocalExecutor executor = new LocalExecutor(measurement, threadsFor(curve, first), hangSeconds)) {
                do {
                    runPoint(curve, curve.wanted().get(next++), executor, folder);
                } while (next < curve.wanted().size()
                        && !cancelled
                        && curve.wanted().get(next).point().measurement().equals(measurement));
            }
        }
    }

    private int threadsFor(CurveState curve, PointState point) {
        int fitting = point.footprint().threadsThatFit(threads);
        if (fitting < threads && !point.isFinished()) {
            listener.note(
                    "\"%s\" runs on %d of %d threads, since each needs up to %d MB. SMRADIO_JAVA_OPTS=-Xmx… gives more memory."
                            .formatted(
                                    curve.curve().name(),
                                    fitting,
                                    threads,
                                    point.footprint().bytes() >> 20));
        }
        return fitting;
    }

    private void runPoint(CurveState curve, PointState state, TaskExecutor executor, ResultFolder folder)
            throws IOException, RunFailedException, InterruptedException {
        if (!state.isFinished()) {
            PointRunner runner = new PointRunner(
                    executor,
                    state.rule(),
                    state.footprint().blocksPerBatch(),
                    state.point().snr());
            try {
                state.update(runner.run(state.work(), soFar -> {
                    noteSpeed(state.work(), soFar);
                    state.update(soFar);
                    report(curve, state, folder);
                    return !cancelled;
                }));
            } catch (ExecutionException e) {
                throw new RunFailedException(curve.curve(), state.point(), e.getCause());
            }
            resultsChanged = true;
        }
        state.result().ifPresent(result -> listener.finished(curve.curve(), result));
    }

    /** Averages the speed over about the last second, since it differs from curve to curve. */
    private void noteSpeed(TaskResult before, TaskResult after) {
        double seconds = after.seconds() - before.seconds();
        if (seconds > 0 && System.nanoTime() - warm > 0) {
            double speed = (after.tally().blocks() - before.tally().blocks()) / seconds;
            double weight = blocksPerSecond == 0 ? 1 : Math.min(1, seconds);
            blocksPerSecond += weight * (speed - blocksPerSecond);
        }
    }

    private void report(CurveState curve, PointState state, ResultFolder folder) throws IOException {
        if (System.nanoTime() - nextProgress >= 0) {
            nextProgress = System.nanoTime() + PROGRESS_NANOS;
            listener.progress(progress(curve, state));
        }
        if (System.nanoTime() - nextSave > 0) {
            save(folder);
        }
    }

    private Progress progress(CurveState curve, PointState state) {
        int points = curves.stream()
                .mapToInt(each -> each.points().size() + each.refinements().size())
                .sum();
        double done = points
                - wanted().filter(point -> !point.isFinished()).count()
                + (state.isFinished() ? 0 : state.rule().progress(state.work()));
        Tally tally = state.work().tally();
        OptionalDouble left = TimeLeft.of(curves, curve, state, blocksPerSecond);
        return new Progress(curve.curve(), state.point(), tally.blocks(), tally.blockErrors(), done, points, left);
    }

    private void save(ResultFolder folder) throws IOException {
        long start = System.nanoTime();
        folder.save(curves.stream()
                .flatMap(curve -> curve.inOrder().stream())
                .filter(PointState::hasBegun)
                .map(PointState::stored)
                .toList());
        if (resultsChanged) {
            listener.saved(result());
            resultsChanged = false;
        }
        long end = System.nanoTime();
        nextSave = end + Math.max(SAVE_NANOS, Math.min(WORK_PER_SAVE * (end - start), 3 * SAVE_NANOS));
    }

    private Stream<PointState> wanted() {
        return curves.stream().flatMap(curve -> curve.wanted().stream());
    }

    /** The points that are finished so far. */
    public RunResult result() {
        boolean complete = wanted().allMatch(PointState::isFinished) && !(cancelled && testbed.isPresent());
        return new RunResult(
                experiment,
                curves.stream().map(CurveState::result).toList(),
                complete,
                cluster.map(Cluster::peakCores).filter(cores -> cores > 0).orElse(threads),
                cluster.flatMap(Cluster::kernels).orElseGet(Simd::description));
    }
}
