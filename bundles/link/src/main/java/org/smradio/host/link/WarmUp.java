package org.smradio.host.link;

import java.util.function.BooleanSupplier;
import org.smradio.host.phy.plugin.PluginFault;

/**
 * Repeats a frame's work until the compiler has made it fast. Vector code starts a thousand times slower than it ends.
 *
 * @param goal the share of the frame's air time below which it is fast enough
 * @param patienceSeconds without getting faster, after which it is as fast as it gets
 */
record WarmUp(double leastSeconds, double goal, double patienceSeconds, double mostSeconds) {
    static final WarmUp BEFORE_THE_RADIO = new WarmUp(1, 0.5, 2, 12);
    static final WarmUp BEFORE_A_SWAP = new WarmUp(0, 0.7, 0.3, 3);

    private static final double FASTER = 0.9;

    /** One frame's work. */
    interface Step {
        void run() throws PluginFault, InterruptedException;
    }

    void run(Step step, double airSeconds, BooleanSupplier stopped) throws PluginFault, InterruptedException {
        double start = now();
        double improved = start;
        double best = Double.POSITIVE_INFINITY;
        while (!stopped.getAsBoolean()) {
            double before = now();
            step.run();
            double after = now();
            if (after - before < FASTER * best) {
                best = after - before;
                improved = after;
            }
            boolean done = after - before < goal * airSeconds || after - improved > patienceSeconds;
            if ((done && after - start >= leastSeconds) || after - start > mostSeconds) {
                return;
            }
        }
    }

    private static double now() {
        return System.nanoTime() * 1e-9;
    }
}
