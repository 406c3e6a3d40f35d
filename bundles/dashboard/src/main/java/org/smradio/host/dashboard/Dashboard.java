package org.smradio.host.dashboard;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.smradio.host.control.ControlPort;
import org.smradio.host.control.LinkRoutes;
import org.smradio.host.control.Route;

/** The page's files, and the one route that exists for its plots. */
public final class Dashboard {
    /** All under {@code /web} in the jar, but for the page itself. */
    static final List<String> FILES = List.of(
            "icon.svg",
            "theme.css",
            "layout.css",
            "controls.css",
            "main.js",
            "link/api.js",
            "link/choices.js",
            "link/history.js",
            "link/session.js",
            "link/stages.js",
            "link/types.js",
            "panels/bundles.js",
            "panels/chain.js",
            "panels/constellation.js",
            "panels/events.js",
            "panels/header.js",
            "panels/knobs.js",
            "panels/readouts.js",
            "panels/receivers.js",
            "panels/response.js",
            "panels/spatial.js",
            "panels/spectrum.js",
            "panels/stage-dialog.js",
            "panels/switch.js",
            "panels/trends.js",
            "ui/chart.js",
            "ui/dom.js",
            "ui/fields.js",
            "ui/format.js",
            "ui/theme.js",
            "ui/toast.js",
            "ui/waterfall.js",
            "uplot/uPlot.esm.js",
            "uplot/uPlot.min.css");

    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

    private Dashboard() {}

    /** With the token as its fragment, which a browser never sends. */
    public static String url(ControlPort port) {
        return port.url() + "#token=" + port.token();
    }

    public static List<Route> routes(LinkRoutes link) {
        SignalMonitor monitor = new SignalMonitor();
        List<Route> routes = new ArrayList<>();
        routes.add(Route.get("/api/signal", call -> monitor.poll(link.link())));
        routes.add(file("/", "index.html"));
        FILES.forEach(name -> routes.add(file("/" + name, name)));
        return routes;
    }

    private static Route file(String path, String name) {
        String type = TYPES.get(name.substring(name.lastIndexOf('.') + 1));
        return Route.page(path, type + "; charset=utf-8", Dashboard.class, "/web/" + name);
    }
}
