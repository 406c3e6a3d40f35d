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
    private final Point point;
    private final StopRule rule;
    private long frames;
    private long lost;
    private long badFrames;
    private long bits;
    private long errors;
    private long squaredErrors;
    private long nanos;
    private volatile boolean finished;

    ErrorCounter(Point point) {
        this.point = point;
        rule = new StopRule(point.stop(), 1);
    }

    Point point() {
        return point;
    }

    LinkConfig link() {
        return ((Measurement.Recorded) point.measurement()).link();
    }

    double snrDb() {
        return point.snr().orElseThrow().snrDb();
    }

    void add(int bytes, long bitErrors, long spentNanos) {
        frames++;
        bits += (long) Byte.SIZE * bytes;
        errors += bitErrors;
        squaredErrors += bitErrors * bitErrors;
        badFrames += Long.signum(bitErrors);
        nanos += spentNanos;
        finished = rule.isMetBy(work());
    }

    /** A frame that was not found leaves the receiver to guess, so half its bits are wrong. */
    void addLost(int bytes, long spentNanos) {
        lost++;
        add(bytes, (long) bytes * Byte.SIZE / 2, spentNanos);
    }

    /** The recording has ended. */
    void finish() {
        finished = frames > 0;
    }

    boolean isFinished() {
        return finished;
    }

    boolean endsCurve() {
        return finished && rule.endsCurve(work().tally());
    }

    long lost() {
        return lost;
    }

    TaskResult work() {
        return new TaskResult(
                new ErrorTally(frames, frames, badFrames, bits, errors, squaredErrors, 0, 0, 0, 0, 0, 0),
                1e-9 * nanos,
                Map.of());
    }

    PointResult result() {
        TaskResult work = work();
        return new PointResult(point, work.tally().outcome(), work.seconds(), Map.of());
    }
}
