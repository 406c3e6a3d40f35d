package org.smradio.host.dashboard;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.smradio.host.control.ControlPort;
import org.smradio.host.control.LinkRoutes;
import org.smradio.host.control.Reply;
import org.smradio.host.control.Route;

/** The page's files, and the one route that exists for its plots. */
public final class Dashboard {
    /** The files under {@code /web} in the jar. A folder's name has no dot, so no path leads out of it. */
    static final String FILES = "/(?!api/)(([a-z]+/)?[\\w.-]+\\.(js|css|svg))?";

    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

    private Dashboard() {}

    /** With the token as its fragment, which a browser never sends. */
    public static String url(ControlPort port) {
        return port.url() + "#token=" + port.token();
    }

    public static List<Route> routes(LinkRoutes link) {
        SignalMonitor monitor = new SignalMonitor();
        return List.of(
                Route.get("/api/signal", call -> monitor.poll(link.link())),
                new Route("GET", FILES, Route.Access.PAGE, call -> file(call.path())));
    }

    private static Reply file(String path) throws IOException {
        String name = path.equals("/") ? "/index.html" : path;
        try (InputStream in = Dashboard.class.getResourceAsStream("/web" + name)) {
            if (in == null) {
                return Reply.error(404, "The page has no file %s.".formatted(name), "Load the page again.");
            }
            return Reply.ok(
                    TYPES.get(name.substring(name.lastIndexOf('.') + 1)) + "; charset=utf-8", in.readAllBytes());
        }
    }
}
