package org.smradio.host.simulation.cluster;

import java.io.Serializable;
import org.smradio.host.simulation.engine.Task;

/**
 * A task, with all that an executor needs to run it.
 *
 * @param simulatorBytes the memory that its simulator takes
 * @param mostSeconds after which it ends with the blocks that it has
 * @param hangSeconds the longest that one batch may take
 */
public record Order(Recipe recipe, long simulatorBytes, Task task, double mostSeconds, double hangSeconds)
        implements Serializable {}
