package org.smradio.host.live;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.smradio.host.control.Bundles;
import org.smradio.host.control.ControlPort;
import org.smradio.host.control.LinkRoutes;
import org.smradio.host.control.PluginRoutes;
import org.smradio.host.control.Watchdog;
import org.smradio.host.control.client.ControlClient;
import org.smradio.host.control.client.Endpoint;
import org.smradio.host.control.client.TokenFolder;
import org.smradio.host.dashboard.Dashboard;
import org.smradio.host.link.LinkControl;
import org.smradio.host.link.LinkListener;
import org.smradio.host.link.LinkOptions;
import org.smradio.host.link.LinkResult;
import org.smradio.host.link.LinkSession;
import org.smradio.host.phy.plugin.Catalog;

/** The control port of one live link, from before its radio opens until its files are written. */
public final class LivePort {
    private final LinkOptions options;
    private final ControlPort port;
    private final LinkRoutes link;
    private final LinkSession session;
    private final LinkListener listener;
    private Optional<TokenFolder.Published> tokenFile = Optional.empty();
    private String tokenTrouble = "";

    /** Binds the port. The listener gets its messages, and must pass {@link #started} on to it. */
    public LivePort(OptionalInt wanted, LinkOptions options, LinkSession session, LinkListener listener)
            throws IOException {
        this.options = options;
        port = ControlPort.bind(wanted, options.role().receives() ? ControlPort.USUAL_PORT : ControlPort.USUAL_TX_PORT);
        link = new LinkRoutes(session::windDown);
        this.session = session;
        this.listener = listener;
    }

    /** Runs the link with the port open, and closes the port. */
    public Optional<LinkResult> run(Catalog catalog, Bundles bundles) throws IOException, InterruptedException {
        try (port) {
            port.add(link.routes());
            port.add(new Watchdog(this::abandon).routes());
            port.add(PluginRoutes.of(link, catalog, bundles));
            if (options.role().receives()) {
                port.add(Dashboard.routes(link));
            }
            port.serve(listener::warn);
            List<String> problems = List.of();
            try {
                publish();
                Optional<LinkResult> result = session.run();
                problems = result.map(LinkResult::problems).orElse(problems);
                return result;
            } catch (IOException | RuntimeException failure) {
                problems = List.of(LinkResult.problem(failure));
                throw failure;
            } finally {
                withdraw(problems);
            }
        }
    }

    private void abandon(String reason) {
        session.stop();
        listener.warn(reason);
    }

    private void publish() {
        TokenFolder folder = TokenFolder.ofUser();
        String label = options.role().name().toLowerCase(Locale.ROOT) + " " + options.file();
        try {
            tokenFile = Optional.of(folder.publish(new Endpoint(port.port(), port.token(), label)));
        } catch (IOException e) {
            tokenTrouble = "No token file can be written in %s, so ctl cannot find this link. Set %s to another folder."
                    .formatted(folder.dir(), TokenFolder.VARIABLE);
        }
    }

    /** The address of the page, with its token. Empty for a transmitter. */
    Optional<String> dashboard() {
        return options.role().receives() ? Optional.of(Dashboard.url(port)) : Optional.empty();
    }

    /** Lets requests through to the link, and tells the user where to send them. */
    public void started(LinkControl control) {
        link.started(control);
        dashboard().ifPresent(url -> listener.note("Dashboard: " + url));
        if (tokenFile.isPresent()) {
            listener.note("Control port: %s (its token is in %s)"
                    .formatted(port.url(), tokenFile.get().file()));
        } else {
            listener.note("Control port: " + port.url());
            listener.warn("%s For now, use: %s=%s smradio ctl --port %d"
                    .formatted(tokenTrouble, ControlClient.TOKEN_VARIABLE, port.token(), port.port()));
        }
    }

    /** A request to stop is answered last, so that its sender finds the port free and the token gone. */
    private void withdraw(List<String> problems) {
        try {
            port.stopListening();
            if (tokenFile.isPresent()) {
                tokenFile.get().close();
            }
        } catch (IOException e) {
            listener.warn("The control port's token file could not be removed: " + e.getMessage());
        } finally {
            link.ended(problems);
        }
    }
}
