package org.smradio.host.simulation;

import java.io.IOException;
import org.smradio.host.experiment.Curve;

/** Is told how a run goes. All calls come from the thread that runs it. */
@FunctionalInterface
public interface RunListener {
    /** Something that the user should know, in whole sentences. */
    void note(String text);

    /** Called many times a second. */
    default void progress(Progress progress) {}

    /** Called for each point of the results, in their order, also for those that were stored. */
    default void finished(Curve curve, PointResult point) {}

    /** Called after the checkpoint has changed its finished points, to write the files that derive from it. */
    default void saved(RunResult result) throws IOException {}
}
