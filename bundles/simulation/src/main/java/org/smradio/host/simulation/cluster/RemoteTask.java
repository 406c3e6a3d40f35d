package org.smradio.host.simulation.cluster;

import java.io.Serializable;
import org.smradio.host.simulation.engine.Task;

/**
 * A task, with all that an executor needs to run it.
 *
 * @param measurement from {@link MeasurementCodec#write}
 * @param simulatorBytes the memory that its simulator takes
 * @param maxSeconds after which it ends with the blocks that it has
 * @param hangSeconds the longest that one batch may take
 */
public record RemoteTask(String measurement, long simulatorBytes, Task task, double maxSeconds, double hangSeconds)
        implements Serializable {}
