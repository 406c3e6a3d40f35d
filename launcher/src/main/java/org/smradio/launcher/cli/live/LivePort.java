package org.smradio.launcher.cli.live;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.smradio.host.control.ControlPort;
import org.smradio.host.control.LinkRoutes;
import org.smradio.host.control.PluginRoutes;
import org.smradio.host.control.Watchdog;
import org.smradio.host.control.client.ControlClient;
import org.smradio.host.control.client.Endpoint;
import org.smradio.host.control.client.TokenFolder;
import org.smradio.host.dashboard.Dashboard;
import org.smradio.host.link.LinkControl;
import org.smradio.host.link.LinkOptions;
import org.smradio.host.link.LinkResult;
import org.smradio.host.link.LinkSession;
import org.smradio.launcher.osgi.LiveBundles;

/** The control port of one live command, from before its radio opens until its files are written. */
final class LivePort {
    private final LinkOptions options;
    private final ControlPort port;
    private final LinkRoutes link;
    private final LinkSession session;
    private final LinkConsole console;
    private Optional<TokenFolder.Published> tokenFile = Optional.empty();
    private String tokenTrouble = "";

    LivePort(OptionalInt wanted, LinkOptions options, LinkSession session, LinkConsole console) throws IOException {
        this.options = options;
        port = ControlPort.bind(wanted, options.role().receives() ? ControlPort.USUAL_PORT : ControlPort.USUAL_TX_PORT);
        link = new LinkRoutes(session::windDown);
        this.session = session;
        this.console = console;
    }

    /** Runs the link with the port open, and closes the port. */
    Optional<LinkResult> run(LiveBundles bundles) throws IOException, InterruptedException {
        try (port) {
            port.add(link.routes());
            port.add(new Watchdog(this::abandon).routes());
            port.add(PluginRoutes.of(link, bundles.catalog(), bundles));
            if (options.role().receives()) {
                port.add(Dashboard.routes(link));
            }
            port.serve(console::warn);
            console.onStart(this::started);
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
        console.warn(reason);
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

    private void started(LinkControl control) {
        link.started(control);
        if (options.role().receives()) {
            console.note("Dashboard: " + Dashboard.url(port));
        }
        if (tokenFile.isPresent()) {
            console.note("Control port: %s (its token is in %s)"
                    .formatted(port.url(), tokenFile.get().file()));
        } else {
            console.note("Control port: " + port.url());
            console.warn("%s For now, use: %s=%s smradio ctl --port %d"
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
            console.warn("The control port's token file could not be removed: " + e.getMessage());
        } finally {
            link.ended(problems);
        }
    }
}
