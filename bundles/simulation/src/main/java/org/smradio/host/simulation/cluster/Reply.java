package org.smradio.host.simulation.cluster;

import java.io.Serializable;
import java.util.List;
import org.smradio.host.simulation.engine.TaskResult;

/** An executor's reply to an {@link RemoteTask}. A failure is a reply too, since Spark's retry elsewhere would not help. */
public sealed interface Reply extends Serializable {
    /** {@code kernels} is the executor's {@code Simd.description()}. */
    record Done(TaskResult work, String kernels) implements Reply {}

    /** A stage threw. The exception itself stays behind, since its class may be a plugin's own. */
    record Thrown(String text, List<StackTraceElement> trace) implements Reply {}

    /** The executor cannot run such tasks. {@code problem} follows the executor's name in a sentence. */
    record Refused(String problem, String fix) implements Reply {}
}
