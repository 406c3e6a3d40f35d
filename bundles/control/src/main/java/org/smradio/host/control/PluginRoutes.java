package org.smradio.host.control;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.host.json.JsonMapping;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;

/** The route that lists the plugins, with what a form needs to know of their parameters. */
public final class PluginRoutes {
    private PluginRoutes() {}

    public static List<Route> of(Catalog catalog) {
        return List.of(Route.get("/api/plugins", call -> Reply.of(Map.of("plugins", plugins(catalog)))));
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
