package org.smradio.host.simulation.cluster;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/** The messages between smradio and the process of Spark's driver, which treats tasks and replies as opaque bytes. */
public sealed interface Message extends Serializable {
    /**
     * The first message to the driver.
     *
     * @param log the file for Spark's log
     * @param program the URI of the archive that executors run
     * @param settings of Spark
     * @param defaults more of them, which hold unless the user or the site has set others
     * @param executorOptions for the executors' JVMs, before the user's own
     */
    record Start(
            String log,
            String program,
            Map<String, String> settings,
            Map<String, String> defaults,
            String executorOptions)
            implements Message {}

    /** Ships a file to the executors, before any later job. */
    record AddFile(String uri) implements Message {}

    /** A Spark job, with one Spark task for each serialised {@link RemoteTask}. */
    record Submit(long job, List<byte[]> tasks) implements Message {}

    record Cancel(long job) implements Message {}

    /** The driver's first answer. */
    record Starting(String sparkVersion) implements Message {}

    /** The master has accepted the application. */
    record Started() implements Message {}

    record ExecutorJoined(String id, int cores) implements Message {}

    record ExecutorLeft(String id) implements Message {}

    /** The serialised {@link Reply} to one task of a job. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Result(long job, int index, String host, byte[] reply) implements Message {}

    /** Spark has given up a job that was not cancelled, or the whole application. */
    record Failed(String reason) implements Message {}
}
