package org.smradio.host.control;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Value;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.reports.JsonWriter;

/** The route that lists the plugins, with what a form needs to know of their parameters. */
public final class PluginRoutes {
    private record Item(Kind<?> kind, Installed<?> installed) {}

    private PluginRoutes() {}

    public static List<Route> of(Catalog catalog) {
        return List.of(Route.get(
                "/api/plugins",
                call -> Reply.json(
                        items(catalog), (json, items) -> json.objects("plugins", items, PluginRoutes::writePlugin))));
    }

    private static List<Item> items(Catalog catalog) {
        List<Item> items = new ArrayList<>();
        for (Kind<?> kind : Kind.ALL) {
            catalog.plugins(kind).forEach(installed -> items.add(new Item(kind, installed)));
        }
        return items;
    }

    private static void writePlugin(JsonWriter json, Item item) throws IOException {
        Description description = item.installed().plugin().describe();
        json.text("kind", item.kind().key());
        json.text("name", description.name());
        json.text("summary", description.summary());
        json.text("bundle", item.installed().origin().name());
        json.text("version", item.installed().origin().version());
        json.objects("params", description.params(), PluginRoutes::writeParam);
    }

    static void writeParam(JsonWriter json, Param<?> param) throws IOException {
        json.text("name", param.name());
        json.text("type", param.type().name().toLowerCase(Locale.ROOT));
        json.text("help", param.help());
        json.text("unit", param.unit());
        LinkRoutes.writeFlag(json, "required", param.required());
        json.value("default", param.defaultValue());
        json.value("default_rule", param.defaultRule().map(Value.Text::new));
        json.number("min", param.min());
        json.number("max", param.max());
        json.texts("choices", param.choices());
    }
}
