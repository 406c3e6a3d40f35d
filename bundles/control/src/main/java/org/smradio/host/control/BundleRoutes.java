package org.smradio.host.control;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.smradio.host.json.JsonMapping;

/** The routes that list, install and remove bundles. */
public final class BundleRoutes {
    private final LinkRoutes link;
    private final Supplier<Bundles> bundles;

    private BundleRoutes(LinkRoutes link, Supplier<Bundles> bundles) {
        this.link = link;
        this.bundles = bundles;
    }

    /** The bundles are asked for only once the link has started. */
    public static List<Route> of(LinkRoutes link, Supplier<Bundles> bundles) {
        BundleRoutes routes = new BundleRoutes(link, bundles);
        return List.of(
                Route.get("/api/bundles", call -> routes.list()),
                new Route("POST", "/api/install", Route.Access.UPLOAD, routes::install),
                Route.post("/api/uninstall", routes::uninstall));
    }

    private Reply list() throws IOException, InterruptedException {
        return Reply.of(Map.of("bundles", bundles().list()));
    }

    private Reply install(Call call) throws IOException, InterruptedException {
        try (InputStream jar = call.body()) {
            return reply(bundles().install(call.query("file").orElse("upload.jar"), jar));
        }
    }

    private Reply uninstall(Call call) throws IOException, InterruptedException {
        return reply(bundles().uninstall(call.only("name")));
    }

    private Bundles bundles() throws InterruptedException {
        link.link();
        return bundles.get();
    }

    private static Reply reply(Bundles.Outcome outcome) {
        return Reply.of(JsonMapping.object()
                .put("message", outcome.message())
                .putPOJO("swap", outcome.swap().map(LinkRoutes::fields)));
    }
}
