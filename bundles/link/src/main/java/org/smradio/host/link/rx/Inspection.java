package org.smradio.host.link.rx;

import java.util.Optional;
import org.smradio.host.link.LinkContext;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameInspector;
import org.smradio.host.modem.Modem;
import org.smradio.host.modem.Symbols;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.PluginFault;
import org.smradio.host.phy.plugin.Worker;

/**
 * A second instance of one set-up's primary receiver, built at the first request. It runs on a {@link Worker} of its
 * own, and what goes wrong with it never reaches the link.
 */
public final class Inspection {
    private final LinkContext shared;
    private final Modem modem;
    private final LinkConfig config;
    private FrameInspector inspector;
    private volatile Worker worker;
    private volatile boolean closed;

    public Inspection(LinkContext shared, Modem modem, LinkConfig config) {
        this.modem = modem;
        this.shared = shared;
        this.config = config;
    }

    /** Empty from its first failure on. */
    public synchronized Optional<Symbols> inspect(Frame frame, Optional<byte[]> payload) throws InterruptedException {
        if (closed || config.receivers().isEmpty() || !modem.owns(frame)) {
            return Optional.empty();
        }
        try {
            if (worker == null) {
                worker = new Worker("inspector", shared.options().hangSeconds());
                inspector = worker.call(() -> modem.newInspector(config, config.receiver()));
            }
            return worker.call(() -> inspector.inspect(frame, payload));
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
}
