package org.smradio.host.simulation;

import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Point;

/** A stage failed while it ran. The points finished before are saved. */
public final class RunFailedException extends Exception {
    private static final long serialVersionUID = 1;

    RunFailedException(Curve curve, Point point, Throwable cause) {
        super("%s: the curve \"%s\" failed: %s".formatted(point.place(), curve.name(), cause), cause);
    }
}
