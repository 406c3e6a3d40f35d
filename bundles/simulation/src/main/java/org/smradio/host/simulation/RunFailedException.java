package org.smradio.host.simulation;

import java.util.List;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Point;
import org.smradio.host.phy.plugin.PluginFault;
import org.smradio.host.phy.plugin.Stage;
import org.smradio.host.phy.plugin.StageException;

/** A stage failed while it ran. The points finished before are saved. */
public final class RunFailedException extends Exception {
    private static final long serialVersionUID = 1;

    /** For a plugin that failed in another process, and has been named there. */
    public static final class Remote extends Exception {
        private static final long serialVersionUID = 1;

        public Remote(String explanation, List<StackTraceElement> trace) {
            super(explanation);
            setStackTrace(trace.toArray(StackTraceElement[]::new));
        }
    }

    /** With the place and the name of what was running. */
    public RunFailedException(String subject, List<? extends Stage<?>> stages, Throwable cause) {
        super(
                subject + " failed: "
                        + (cause instanceof Remote ? cause.getMessage() : PluginFault.explain(cause, stages)),
                cause instanceof StageException && cause.getCause() != null ? cause.getCause() : cause);
    }

    public RunFailedException(Curve curve, Point point, Throwable cause) {
        this(
                "%s: the curve \"%s\"".formatted(point.place(), curve.name()),
                point.measurement().stages(),
                cause);
    }
}
