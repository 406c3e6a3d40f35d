package org.smradio.host.papers;

import java.util.OptionalLong;
import org.smradio.api.signal.Batches;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Point;
import org.smradio.host.experiment.Stop;

/** Shortens an experiment. Only its stops change, so a full run passes through the counts of the quick one. */
final class QuickRun {
    static final String MARK = " (quick run)";

    private static final int SHORTER = 10;
    private static final int MIN_BLOCK_ERRORS = 20;

    private QuickRun() {}

    static Experiment of(Experiment full) {
        return new Experiment(
                full.title() + MARK,
                full.axis(),
                full.sweep(),
                full.curves().stream().map(QuickRun::of).toList(),
                full.warnings());
    }

    private static Curve of(Curve curve) {
        return curve.with(curve.points().stream()
                .map(point ->
                        new Point(point.measurement(), point.snr(), point.swept(), of(point.stop()), point.place()))
                .toList());
    }

    static Stop of(Stop stop) {
        OptionalLong errors = stop.blockErrors().stream()
                .map(all -> Math.min(all, Math.max(MIN_BLOCK_ERRORS, all / SHORTER)))
                .findFirst();
        // Part of a batch costs as much as all of it, and would spoil the time per block.
        long batches = Math.max(1, stop.maxBlocks() / SHORTER / Batches.LANES);
        return stop.with(errors, Math.min(stop.maxBlocks(), batches * Batches.LANES));
    }
}
