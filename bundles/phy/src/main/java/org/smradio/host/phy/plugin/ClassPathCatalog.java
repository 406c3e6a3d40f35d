package org.smradio.host.phy.plugin;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.api.Plugin;

/** The plugins of a class path, without Felix. It finds them as Felix does, by each jar's component descriptions. */
public final class ClassPathCatalog implements Catalog {
    private static final Pattern IMPLEMENTATION = Pattern.compile("<implementation\\s+class=\"([^\"]+)\"");
    private static final String BUILT_IN = "org.smradio.";

    private final List<Installed<?>> installed;

    /** A jar or a class as the origin of code. */
    public record Named(String name, String version, String codeHash) implements Origin {
        /** A class path has no wires that tell which code a jar uses, so no stored point may be reused by its hash. */
        public Named(String name, String version) {
            this(name, version, "unknown");
        }
    }

    /** Looks where smradio's own classes are. */
    public ClassPathCatalog() {
        this(ClassPathCatalog.class.getClassLoader());
    }

    /** Constructs every plugin that the loader's jars and folders declare. */
    public ClassPathCatalog(ClassLoader loader) {
        this(find(loader));
    }

    /** These plugins, of which the earlier win. */
    public ClassPathCatalog(List<Installed<?>> installed) {
        this.installed = List.copyOf(installed);
    }

    /** A catalog in which this object comes first, and stands in for any that was found of its class. */
    public ClassPathCatalog with(Plugin<?, ?> plugin) {
        Origin origin = all().filter(each -> each.plugin().getClass().equals(plugin.getClass()))
                .map(Installed::origin)
                .findFirst()
                .orElse(new Named(plugin.getClass().getName(), "0.0.0"));
        Stream<Installed<?>> others = all().filter(
                        each -> !each.plugin().getClass().equals(plugin.getClass())
                                || !each.name().equals(plugin.describe().name()));
        return new ClassPathCatalog(Stream.concat(Stream.of(new Installed<>(plugin, origin)), others)
                .toList());
    }

    /** Of all kinds. */
    public Stream<Installed<?>> all() {
        return installed.stream();
    }

    @Override
    public <P extends Plugin<?, ?>> List<Installed<P>> plugins(Kind<P> kind) {
        return all().filter(each -> kind.service().isInstance(each.plugin()))
                .map(each -> new Installed<>(kind.service().cast(each.plugin()), each.origin()))
                .toList();
    }

    private static List<Installed<?>> find(ClassLoader loader) {
        List<Installed<?>> found = new ArrayList<>();
        try {
            for (URL url : Collections.list(loader.getResources(JarFile.MANIFEST_NAME))) {
                Attributes headers;
                try (InputStream in = url.openStream()) {
                    headers = new Manifest(in).getMainAttributes();
                }
                Origin origin = new Named(
                        Objects.toString(headers.getValue("Bundle-SymbolicName"), url.toString()),
                        Objects.toString(headers.getValue("Bundle-Version"), "0.0.0"));
                for (String path : Objects.toString(headers.getValue("Service-Component"), "")
                        .split(",", -1)) {
                    add(loader, path.strip(), origin, found);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        found.sort(Comparator.comparing(each -> each.origin().name().startsWith(BUILT_IN)));
        return found;
    }

    /** Leaves out the components that are no plugins, and a second copy of one. */
    private static void add(ClassLoader loader, String path, Origin origin, List<Installed<?>> found)
            throws IOException {
        String component;
        try (InputStream in = path.isEmpty() ? null : loader.getResourceAsStream(path)) {
            component = in == null ? "" : new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
        Matcher match = IMPLEMENTATION.matcher(component);
        if (!match.find()
                || Kind.ALL.stream()
                        .noneMatch(
                                kind -> component.contains('"' + kind.service().getName() + '"'))) {
            return;
        }
        String name = match.group(1);
        if (found.stream().noneMatch(each -> each.plugin().getClass().getName().equals(name))) {
            found.add(new Installed<>(construct(loader, name, origin), origin));
        }
    }

    private static Plugin<?, ?> construct(ClassLoader loader, String name, Origin origin) {
        try {
            return Class.forName(name, true, loader)
                    .asSubclass(Plugin.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError e) {
            BadInputException fault = new BadInputException(
                    "The plugin %s of %s failed to load or to construct (%s)."
                            .formatted(name, origin.name(), Objects.requireNonNullElse(e.getCause(), e)),
                    "Put the jars that it needs on the class path, and give it a public constructor without"
                            + " arguments. Or take its jar off the class path.");
            fault.initCause(e);
            throw fault;
        }
    }
}
