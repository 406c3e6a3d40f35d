package org.smradio.host.simulation.cluster;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Optional;
import org.smradio.host.simulation.engine.Simulator;

/** The simulators that an executor keeps between tasks. The least recently used are dropped first. */
final class SimulatorCache {
    private static final int MAX = 1024;
    private static final long MAX_BYTES = Runtime.getRuntime().maxMemory() / 4;

    private record Idle(String measurement, long bytes, Simulator simulator) {}

    private final Deque<Idle> latestFirst = new ArrayDeque<>();
    private long bytes;

    synchronized Optional<Simulator> take(String measurement) {
        for (Iterator<Idle> all = latestFirst.iterator(); all.hasNext(); ) {
            Idle idle = all.next();
            if (idle.measurement().equals(measurement)) {
                all.remove();
                bytes -= idle.bytes();
                return Optional.of(idle.simulator());
            }
        }
        // Another is about to be built.
        while (bytes > MAX_BYTES || latestFirst.size() > MAX) {
            bytes -= latestFirst.removeLast().bytes();
        }
        return Optional.empty();
    }

    synchronized void put(RemoteTask remote, Simulator simulator) {
        latestFirst.addFirst(new Idle(remote.measurement(), remote.simulatorBytes(), simulator));
        bytes += remote.simulatorBytes();
    }
}
