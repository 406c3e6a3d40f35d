package org.smradio.host.lab.curve;

import java.util.Map;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.experiment.Point;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.simulation.PointResult;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.engine.StopRule;
import org.smradio.host.simulation.engine.TaskResult;

/** The errors of one receiver at one SNR. A block is a frame, and frames count as independent. */
final class ErrorCounter {
    final Point point;
    TaskResult work;

    /** Frames that were not found. */
    long lost;

    private final StopRule rule;
    private volatile boolean finished;

    ErrorCounter(Point point) {
        this.point = point;
        work = TaskResult.none(point.measurement());
        rule = new StopRule(point.stop(), 1);
    }

    LinkConfig link() {
        return ((Measurement.Recorded) point.measurement()).link();
    }

    double snrDb() {
        return point.snr().orElseThrow().snrDb();
    }

    void add(int bytes, long errors, long nanos) {
        long wrong = Long.signum(errors);
        ErrorTally frame =
                new ErrorTally(1, 1, wrong, wrong, (long) Byte.SIZE * bytes, errors, errors * errors, 0, 0, 0, 0, 0, 0);
        work = new TaskResult(work.tally().plus(frame), work.seconds() + 1e-9 * nanos, Map.of());
        finished = rule.isMetBy(work);
    }

    /** A frame that was not found leaves the receiver to guess, so half its bits are wrong. */
    void addLost(int bytes, long spentNanos) {
        lost++;
        add(bytes, (long) bytes * Byte.SIZE / 2, spentNanos);
    }

    /** The recording has ended. */
    void finish() {
        finished = work.tally().blocks() > 0;
    }

    boolean isFinished() {
        return finished;
    }

    boolean endsCurve() {
        return finished && rule.endsCurve(work.tally());
    }

    PointResult result() {

        return new PointResult(point, work.tally().outcome(), work.seconds(), Map.of());
    }
}
