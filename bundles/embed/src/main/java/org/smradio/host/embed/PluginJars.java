package org.smradio.host.embed;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.smradio.api.Plugin;
import org.smradio.host.experiment.document.Fingerprint;
import org.smradio.host.output.TemporaryFolder;
import org.smradio.host.phy.plugin.ClassPathCatalog;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Origin;
import org.smradio.host.simulation.Run;

/** The plugins of the class path and of users' folders, with the code hashes that the command gives them. */
public final class PluginJars implements Closeable {
    private final List<JarOrigin> own = new ArrayList<>();
    private final List<Installed<?>> builtIn;

    /** Classes in a folder have no hash, so only this process trusts their stored points. */
    private final String unhashed = uniqueHash();

    /** Holds copies of the users' jars, which may be built again at any time. */
    private final TemporaryFolder copies = TemporaryFolder.create();

    /** By the hashes of a folder's jars. Keeping the classes keeps their compiled code. */
    private final Map<List<String>, Deployed> loaded = new HashMap<>();

    private record Deployed(Set<String> bundles, List<Installed<?>> plugins) {}

    public PluginJars() throws IOException {
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (Files.isRegularFile(Path.of(entry))) {
                own.add(new JarOrigin(Path.of(entry), own));
            }
        }
        builtIn = new ClassPathCatalog()
                .all()
                .<Installed<?>>map(each ->
                        new Installed<>(each.plugin(), origin(each.origin().name())))
                .toList();
    }

    /** The origin of {@link Run}. */
    public Origin engine() {
        return origin("org.smradio.simulation");
    }

    private Origin origin(String bundle) {
        return own.stream()
                .filter(jar -> jar.name().equals(bundle))
                .map(Origin.class::cast)
                .findFirst()
                .orElse(new ClassPathCatalog.Named(bundle, "0.0.0", unhashed));
    }

    /**
     * The objects, then the plugins of a folder, then the built-in ones. An object's behaviour may change at any time, as
     * a network's weights do, so its code hash matches that of no stored point.
     *
     * @param deploy a folder of jars, as for {@code --deploy}
     */
    public ClassPathCatalog catalog(List<Plugin<?, ?>> objects, Optional<Path> deploy) throws IOException {
        Deployed deployed = deploy.isPresent() ? load(deploy.get()) : new Deployed(Set.of(), List.of());
        List<Installed<?>> all = new ArrayList<>();
        for (Plugin<?, ?> plugin : objects) {
            all.add(new Installed<>(plugin, new ClassPathCatalog.Named("python", engine().version(), uniqueHash())));
        }
        deployed.plugins().stream()
                .filter(each -> objects.stream().noneMatch(object -> replaces(object, each)))
                .forEach(all::add);
        builtIn.stream()
                .filter(each -> !deployed.bundles().contains(each.origin().name()))
                .forEach(all::add);
        return new ClassPathCatalog(all);
    }

    /** Otherwise a jar's receiver of the same name could be preferred for its more specific view. */
    private static boolean replaces(Plugin<?, ?> object, Installed<?> other) {
        return object.describe().name().equals(other.name())
                && Kind.ALL.stream()
                        .map(Kind::service)
                        .anyMatch(kind -> kind.isInstance(object) && kind.isInstance(other.plugin()));
    }

    private static String uniqueHash() {
        return Fingerprint.of(UUID.randomUUID().toString());
    }

    private synchronized Deployed load(Path folder) throws IOException {
        BundleJar.checkFolder(folder);
        List<Path> files = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, BundleJar.FILES)) {
            entries.forEach(files::add);
        }
        files.removeIf(file -> !Files.isRegularFile(file));
        Collections.sort(files);
        List<String> hashes = new ArrayList<>();
        for (Path file : files) {
            hashes.add(Fingerprint.ofFile(file));
        }
        if (!loaded.containsKey(hashes)) {
            try {
                loaded.put(hashes, load(files));
            } catch (BadJarException e) {
                throw e.asBadInput();
            }
        }
        return loaded.get(hashes);
    }

    private Deployed load(List<Path> files) throws IOException {
        Map<String, Path> bundles = new HashMap<>();
        List<JarOrigin> jars = new ArrayList<>(own);
        List<JarLoader> loaders = new ArrayList<>();
        for (Path file : files) {
            Path copy = Files.createTempFile(copies.path(), "plugin", ".jar");
            Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
            String name =
                    BundleJar.inspect(BundleJar.Source.inFolder(file), copy).symbolicName();
            Path twin = bundles.put(name, file);
            if (twin != null) {
                throw BundleJar.twins(twin, file, name);
            }
            JarOrigin jar = new JarOrigin(copy, jars);
            jars.add(jar);
            loaders.add(new JarLoader(jar, loaders));
        }
        List<Installed<?>> plugins = new ArrayList<>();
        for (int i = loaders.size() - 1; i >= 0; i--) {
            JarOrigin jar = jars.get(own.size() + i);
            new ClassPathCatalog(loaders.get(i))
                    .all()
                    .forEach(each -> plugins.add(new Installed<>(each.plugin(), jar)));
        }
        return new Deployed(bundles.keySet(), plugins);
    }

    @Override
    public void close() throws IOException {
        copies.close();
    }
}
