package org.smradio.launcher.links;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.smradio.api.Plugin;
import org.smradio.host.experiment.Catalog;
import org.smradio.host.experiment.Installed;
import org.smradio.host.experiment.Kind;
import org.smradio.host.experiment.Origin;

/** The built-in plugins without Felix, found through the bundles' own component descriptions. */
public final class ClassPathCatalog implements Catalog {
    private static final Pattern IMPLEMENTATION =
            Pattern.compile("implementation class=\"(org\\.smradio\\.(?:plugins|hw)[\\w.]+)\"");

    private final List<Installed<?>> installed = new ArrayList<>();

    record Named(String name, String version, String codeHash) implements Origin {}

    public ClassPathCatalog() {
        ClassLoader loader = getClass().getClassLoader();
        try {
            for (URL url : Collections.list(loader.getResources("META-INF/MANIFEST.MF"))) {
                try (InputStream in = url.openStream()) {
                    var headers = new Manifest(in).getMainAttributes();
                    String bundle = String.valueOf(headers.getValue("Bundle-SymbolicName"));
                    String components = headers.getValue("Service-Component");
                    if (bundle.startsWith("org.smradio") && components != null) {
                        for (String component : components.split(",")) {
                            add(loader, component.strip(), new Named(bundle, "0", bundle));
                        }
                    }
                }
            }
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private void add(ClassLoader loader, String component, Origin origin)
            throws IOException, ReflectiveOperationException {
        try (InputStream in = loader.getResourceAsStream(component)) {
            Matcher match = IMPLEMENTATION.matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8));
            if (match.find()) {
                installed.add(new Installed<>(
                        (Plugin<?, ?>)
                                Class.forName(match.group(1)).getConstructor().newInstance(),
                        origin));
            }
        }
    }

    @Override
    public <P extends Plugin<?, ?>> List<Installed<P>> plugins(Kind<P> kind) {
        return installed.stream()
                .filter(each -> kind.service().isInstance(each.plugin()))
                .map(each -> new Installed<>(kind.service().cast(each.plugin()), each.origin()))
                .toList();
    }
}
