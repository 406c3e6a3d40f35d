package org.smradio.host.simulation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.experiment.Point;
import org.smradio.host.experiment.Snr;
import org.smradio.host.experiment.document.Fingerprint;
import org.smradio.host.phy.plugin.Origin;
import org.smradio.host.simulation.engine.Footprint;
import org.smradio.host.simulation.engine.StopRule;
import org.smradio.host.simulation.engine.Tally;
import org.smradio.host.simulation.engine.TaskResult;
import org.smradio.host.simulation.store.PointKey;
import org.smradio.host.simulation.store.StoredPoint;

/** A point of the experiment, and its counts so far. */
public final class PointState {
    private final Point point;
    private Function<Point, String> keys;
    private String key;
    private final Footprint footprint;
    private final StopRule rule;
    private TaskResult work;
    private Optional<Reception> reception = Optional.empty();
    private Optional<PointResult> result = Optional.empty();
    private boolean endsCurve;

    PointState(Point point, Origin engine, Footprint footprint) {
        this(point, any -> PointKey.of(any, engine), footprint);
    }

    private PointState(Point point, Function<Point, String> keys, Footprint footprint) {
        this.point = point;
        this.keys = keys;
        this.footprint = footprint;
        key = keys.apply(point);
        rule = new StopRule(point.stop(), footprint.cycle());
        work = TaskResult.none(point.measurement());
    }

    /** Before it resumes: keeps it apart from points of any other testbed. */
    void placeOn(Testbed testbed) {
        Function<Point, String> own = keys;
        keys = any -> Fingerprint.of(own.apply(any) + testbed.identify(any));
        key = keys.apply(point);
    }

    /** The same link at another noise level, with no counts. */
    PointState at(Snr snr) {
        return new PointState(point.at(Optional.of(snr)), keys, footprint);
    }

    /** Starts from the furthest of the stored points that a fresh run would pass through. */
    void resume(Map<String, List<StoredPoint>> storedByKey) {
        for (StoredPoint stored : storedByKey.getOrDefault(key, List.of())) {
            Tally tally = stored.work().tally();
            // A point that reached its time limit is finished; a longer run of the same point must not replace it.
            if (!isFinished()
                    && tally.blocks() > work.tally().blocks()
                    && rule.passesThrough(tally, stored.errorGoal())) {
                reception = stored.reception();
                update(stored.work());
            }
        }
    }

    public void update(TaskResult soFar, Reception received) {
        reception = Optional.of(received);
        update(soFar);
    }

    void update(TaskResult soFar) {
        work = soFar;
        if (rule.isMetBy(work)) {
            result = Optional.of(new PointResult(
                    asMeasured(), work.tally().outcome(), work.seconds(), work.stageShares(), reception));
            endsCurve = rule.endsCurve(work.tally());
        }
    }

    /** On a device the SNR is not chosen, so the measured one takes its place. */
    private Point asMeasured() {
        double db = reception().snrDb();
        return point.snr().isEmpty() && point.measurement() instanceof Measurement.Live live && Double.isFinite(db)
                ? point.at(Optional.of(new Snr(db, Math.rint(100 * db - 1000 * Math.log10(live.bitsPerUse())) / 100)))
                : point;
    }

    public Reception reception() {
        return reception.orElse(Reception.NONE);
    }

    public Point point() {
        return point;
    }

    Footprint footprint() {
        return footprint;
    }

    StopRule rule() {
        return rule;
    }

    public TaskResult work() {
        return work;
    }

    boolean hasBegun() {
        return work.tally().blocks() > 0;
    }

    public boolean isFinished() {
        return result.isPresent();
    }

    boolean endsCurve() {
        return endsCurve;
    }

    Optional<PointResult> result() {
        return result;
    }

    StoredPoint stored() {
        return new StoredPoint(key, point.stop().blockErrors(), isFinished(), work, reception);
    }
}
