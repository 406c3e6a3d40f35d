package org.smradio.host.simulation;

import java.io.IOException;
import java.util.stream.Stream;
import org.smradio.host.experiment.Point;
import org.smradio.host.simulation.engine.PointRunner;

/** Measures the points of a {@link Run} on a radio. Each step returns within a moment, so that the run can save or stop. */
public interface Testbed {

    /** The radio or a plugin has failed. The message is for the user, in whole sentences. */
    final class Failure extends IOException {

        private static final long serialVersionUID = 1;

        public Failure(String message, Throwable cause) {
            super(message, cause);
        }
    }

    /** All that a point's counts depend on beyond its own settings. */
    String identify(Point point);

    /**
     * Takes one step on an unfinished point, and on those others that can share its frames. The first step on a point
     * only sets the radio up.
     */
    void measure(PointState point, Stream<PointState> others) throws IOException, InterruptedException;

    /** Stops transmitting, and completes the points that it has worked on. */
    void stop() throws IOException, InterruptedException;

    /** Simulates a finished point on its measured channels, unless that has been done or the watcher ends it. */
    void simulate(PointState point, PointRunner.Watcher watcher) throws IOException, InterruptedException;

    /** Makes a step under way return. For any thread. */
    void cancel();
}
