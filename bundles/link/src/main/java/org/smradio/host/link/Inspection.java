package org.smradio.host.link;

import java.util.Optional;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameInspector;
import org.smradio.host.modem.Modem;
import org.smradio.host.modem.Symbols;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.PluginFault;
import org.smradio.host.phy.plugin.Worker;

/**
 * A second instance of one set-up's first receiver, built when somebody first looks. It runs on a {@link Worker} of its
 * own, and what goes wrong with it never reaches the link.
 */
final class Inspection {
    private final Modem modem;
    private final LinkConfig plan;
    private final double limitSeconds;
    private FrameInspector inspector;
    private volatile Worker worker;
    private volatile boolean closed;

    Inspection(Modem modem, LinkConfig plan, double limitSeconds) {
        this.modem = modem;
        this.plan = plan;
        this.limitSeconds = limitSeconds;
    }

    /** Empty from its first failure on. */
    synchronized Optional<Symbols> inspect(Frame frame, Optional<byte[]> payload) throws InterruptedException {
        if (closed || plan.receivers().isEmpty()) {
            return Optional.empty();
        }
        if (worker == null) {
            worker = new Worker("inspector", limitSeconds);
        }
        try {
            return worker.call(() -> inspector().inspect(frame, payload));
        } catch (PluginFault fault) {
            closed = true;
            return Optional.empty();
        } finally {
            if (closed) {
                close();
            }
        }
    }

    /** It never waits, since the signal path calls it at a fallback. */
    void close() {
        closed = true;
        if (worker != null) {
            worker.close();
        }
    }

    private FrameInspector inspector() {
        if (inspector == null) {
            inspector = modem.newInspector(plan, plan.receivers().get(0));
        }
        return inspector;
    }
}
