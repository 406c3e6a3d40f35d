package org.smradio.host.link.rx;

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
public final class Inspection {
    private final Modem modem;
    private final LinkConfig config;
    private final double limitSeconds;
    private FrameInspector inspector;
    private volatile Worker worker;
    private volatile boolean closed;

    public Inspection(Modem modem, LinkConfig config, double limitSeconds) {
        this.modem = modem;
        this.config = config;
        this.limitSeconds = limitSeconds;
    }

    /** Empty from its first failure on. */
    public synchronized Optional<Symbols> inspect(Frame frame, Optional<byte[]> payload) throws InterruptedException {
        if (closed || config.receivers().isEmpty()) {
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
    public void close() {
        closed = true;
        if (worker != null) {
            worker.close();
        }
    }

    private FrameInspector inspector() {
        if (inspector == null) {
            inspector = modem.newInspector(config, config.receivers().get(0));
        }
        return inspector;
    }
}
