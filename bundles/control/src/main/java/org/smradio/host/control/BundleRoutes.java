package org.smradio.host.control;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.smradio.api.Value;
import org.smradio.host.reports.JsonWriter;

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
        return Reply.json(bundles().list(), (json, all) -> json.objects("bundles", all, BundleRoutes::writeEntry));
    }

    private Reply install(Call call) throws IOException, InterruptedException {
        try (InputStream jar = call.body()) {
            return Reply.json(
                    bundles().install(call.query("file").orElse("upload.jar"), jar), BundleRoutes::writeOutcome);
        }
    }

    private Reply uninstall(Call call) throws IOException, InterruptedException {
        return Reply.json(bundles().uninstall(call.only("name")), BundleRoutes::writeOutcome);
    }

    private Bundles bundles() throws InterruptedException {
        link.link();
        return bundles.get();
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
