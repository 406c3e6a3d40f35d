package org.smradio.host.papers;

import java.nio.file.Path;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.papers.claims.PaperFigure;

/**
 * A figure, ready to run into its folder.
 *
 * @param quick whether the experiment is shorter than its file says
 */
public record FigurePlan(PaperFigure figure, Experiment experiment, boolean quick, Path dir) {
    /** A timed figure takes one thread, so that its wall time is one core's in every run that adds to it. */
    public int threads(int offered) {
        return isTimed() ? 1 : offered;
    }

    public boolean isTimed() {
        return figure.complexity().isPresent();
    }
}
