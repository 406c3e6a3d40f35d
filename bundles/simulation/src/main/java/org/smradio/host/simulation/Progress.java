package org.smradio.host.simulation;

import java.util.OptionalDouble;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Point;

/**
 * The progress of a run.
 *
 * @param pointsDone finished or skipped, with the done share of the present one
 * @param secondsLeft for the whole run; empty until there is something to go by
 */
public record Progress(
        Curve curve,
        Point point,
        long blocks,
        long blockErrors,
        double pointsDone,
        int points,
        OptionalDouble secondsLeft) {}
