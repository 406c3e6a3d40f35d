package org.smradio.host.control;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.smradio.host.json.JsonMapping;

/** The routes that list, install and remove bundles. */
public final class BundleRoutes {
    private BundleRoutes() {}

    /** The supplier is called only once the link has started. */
    public static List<Route> of(LinkRoutes link, Supplier<Bundles> bundles) {
        return List.of(
                Route.get(
                        "/api/bundles",
                        call -> Reply.of(
                                Map.of("bundles", started(link, bundles).list()))),
                new Route("POST", "/api/install", Route.Access.UPLOAD, call -> install(started(link, bundles), call)),
                Route.post(
                        "/api/uninstall", call -> reply(started(link, bundles).uninstall(call.only("name")))));
    }

    private static Reply install(Bundles bundles, Call call) throws IOException, InterruptedException {
        try (InputStream jar = call.body()) {
            return reply(bundles.install(call.query("file").orElse("upload.jar"), jar));
        }
    }

    private static Bundles started(LinkRoutes link, Supplier<Bundles> bundles) throws InterruptedException {
        link.link();
        return bundles.get();
    }

    private static Reply reply(Bundles.Outcome outcome) {
        return Reply.of(JsonMapping.object()
                .put("message", outcome.message())
                .putPOJO("swap", outcome.swap().map(LinkRoutes::fields)));
    }
}
