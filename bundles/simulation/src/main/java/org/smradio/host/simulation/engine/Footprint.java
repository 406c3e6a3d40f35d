package org.smradio.host.simulation.engine;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.phy.plugin.Worker;

/**
 * The memory and the batch size of a measurement's simulator, from building one.
 *
 * @param bytes that one thread's simulator takes, at most
 * @param blocksPerBatch the unit of a task's size; several batches if they share a call to a bulk stage
 */
public record Footprint(long bytes, int blocksPerBatch, int cycle) {
    private static final double USABLE_HEAP = 0.6;

    /**
     * Builds one simulator within a time limit, and drops it. A point on a radio has none.
     *
     * @throws BadInputException if the link does not fit in memory
     */
    public static Footprint of(Measurement measurement, double hangSeconds) throws InterruptedException {
        if (measurement instanceof Measurement.Live) {
            return new Footprint(0, 1, 1);
        }
        try (Worker worker = new Worker("worker", hangSeconds)) {
            return worker.callDirectly(() -> measure(measurement));
        }
    }

    private static Footprint measure(Measurement measurement) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        try {
            Simulator simulator = Simulator.of(measurement);
            return new Footprint(
                    threads.getCurrentThreadAllocatedBytes() - before, simulator.blocksPerCall(), simulator.cycle());
        } catch (OutOfMemoryError e) {
            long heapMegabytes = Runtime.getRuntime().maxMemory() >> 20;
            throw new BadInputException(
                    "This link needs more memory than the limit of %d MB.".formatted(heapMegabytes),
                    "Use fewer subcarriers or antennas, or raise the limit: SMRADIO_JAVA_OPTS=-Xmx%dg"
                            .formatted(heapMegabytes / 256 + 1));
        }
    }

    /** As many of the wanted threads as the heap has room for. */
    public int threadsThatFit(int wanted) {
        double room = USABLE_HEAP * Runtime.getRuntime().maxMemory() / Math.max(1, bytes);
        return (int) Math.max(1, Math.min(wanted, room));
    }
}
