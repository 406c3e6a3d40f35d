package org.smradio.host.control;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.host.json.JsonMapping;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;

/** The routes that list the plugins and their parameters, and that list, install and remove their bundles. */
public final class PluginRoutes {
    private PluginRoutes() {}

    /** The bundles are asked only once the link has started. */
    public static List<Route> of(LinkRoutes link, Catalog catalog, Bundles bundles) {
        return List.of(
                Route.get("/api/plugins", call -> Reply.of(Map.of("plugins", plugins(catalog)))),
                Route.get("/api/bundles", link.onceStarted(call -> Reply.of(Map.of("bundles", bundles.list())))),
                new Route(
                        "POST", "/api/install", Route.Access.UPLOAD, link.onceStarted(call -> install(bundles, call))),
                Route.post("/api/uninstall", link.onceStarted(call -> reply(bundles.uninstall(call.only("name"))))));
    }

    private static Reply install(Bundles bundles, Call call) throws IOException, InterruptedException {
        try (InputStream jar = call.body()) {
            return reply(bundles.install(call.query("file").orElse("upload.jar"), jar));
        }
    }

    private static Reply reply(Bundles.Outcome outcome) {
        return Reply.of(JsonMapping.object()
                .put("message", outcome.message())
                .putPOJO("swap", outcome.swap().map(LinkRoutes::fields)));
    }

    private static List<ObjectNode> plugins(Catalog catalog) {
        List<ObjectNode> plugins = new ArrayList<>();
        for (Kind<?> kind : Kind.ALL) {
            for (Installed<?> installed : catalog.plugins(kind)) {
                Description description = installed.plugin().describe();
                plugins.add(JsonMapping.object()
                        .put("kind", kind.key())
                        .put("name", description.name())
                        .put("summary", description.summary())
                        .put("bundle", installed.origin().name())
                        .put("version", installed.origin().version())
                        .putPOJO("params", fields(description.params())));
            }
        }
        return plugins;
    }

    static List<ObjectNode> fields(List<Param<?>> params) {
        return params.stream()
                .map(param -> JsonMapping.object()
                        .put("name", param.name())
                        .putPOJO("type", param.type())
                        .put("help", param.help())
                        .put("unit", param.unit())
                        .put("required", param.required())
                        .putPOJO("default", param.defaultValue())
                        .putPOJO("default_rule", param.defaultRule())
                        .put("min", param.min())
                        .put("max", param.max())
                        .putPOJO("choices", param.choices()))
                .toList();
    }
}
