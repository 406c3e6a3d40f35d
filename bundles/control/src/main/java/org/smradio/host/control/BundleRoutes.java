package org.smradio.host.control;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.smradio.api.Value;
import org.smradio.host.reports.JsonWriter;

/** The routes that list, install and remove bundles. */
public final class BundleRoutes {
    private BundleRoutes() {}

    public static List<Route> of(Bundles bundles) {
        return List.of(
                Route.get(
                        "/api/bundles",
                        call -> Reply.json(
                                bundles.list(), (json, all) -> json.objects("bundles", all, BundleRoutes::writeEntry))),
                new Route("POST", "/api/install", Route.Access.UPLOAD, call -> install(bundles, call)),
                Route.post(
                        "/api/uninstall",
                        call -> Reply.json(bundles.uninstall(call.only("name")), BundleRoutes::writeOutcome)));
    }

    private static Reply install(Bundles bundles, Call call) throws IOException, InterruptedException {
        try (InputStream jar = call.body()) {
            return Reply.json(
                    bundles.install(call.query("file").orElse("upload.jar"), jar), BundleRoutes::writeOutcome);
        }
    }

    private static void writeOutcome(JsonWriter json, Bundles.Outcome outcome) throws IOException {
        json.text("message", outcome.message());
        if (outcome.swap().isPresent()) {
            json.object("swap", outcome.swap().get(), LinkRoutes::writeSwap);
        } else {
            json.value("swap", Optional.empty());
        }
    }

    private static void writeEntry(JsonWriter json, Bundles.Entry entry) throws IOException {
        json.text("name", entry.name());
        json.text("version", entry.version());
        json.value("file", entry.file().map(Value.Text::new));
        json.text("state", entry.state().name().toLowerCase(Locale.ROOT));
        json.objects("plugins", entry.plugins(), (fields, plugin) -> {
            fields.text("kind", plugin.kind());
            fields.text("name", plugin.name());
        });
        json.value("failure", entry.failure().map(Value.Text::new));
    }
}
