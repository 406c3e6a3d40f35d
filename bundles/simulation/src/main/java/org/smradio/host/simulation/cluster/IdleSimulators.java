package org.smradio.host.simulation.cluster;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Optional;
import org.smradio.host.simulation.engine.Simulator;

/** The simulators that an executor keeps between tasks. Those that were used longest ago make way. */
final class IdleSimulators {
    private static final int MOST = 1024;
    private static final long MOST_BYTES = Runtime.getRuntime().maxMemory() / 4;

    private record Idle(Recipe recipe, long bytes, Simulator simulator) {}

    private final Deque<Idle> latestFirst = new ArrayDeque<>();
    private long bytes;

    synchronized Optional<Simulator> take(Recipe recipe) {
        for (Iterator<Idle> all = latestFirst.iterator(); all.hasNext(); ) {
            Idle idle = all.next();
            if (idle.recipe().equals(recipe)) {
                all.remove();
                bytes -= idle.bytes();
                return Optional.of(idle.simulator());
            }
        }
        // Another is about to be built.
        while (bytes > MOST_BYTES || latestFirst.size() > MOST) {
            bytes -= latestFirst.removeLast().bytes();
        }
        return Optional.empty();
    }

    synchronized void put(Order order, Simulator simulator) {
        latestFirst.addFirst(new Idle(order.recipe(), order.simulatorBytes(), simulator));
        bytes += order.simulatorBytes();
    }
}
