package org.smradio.launcher.osgi;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.osgi.framework.BundleException;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.hooks.resolver.ResolverHookFactory;
import org.smradio.host.embed.BadJarException;
import org.smradio.host.embed.BadJarException.Cause;
import org.smradio.host.embed.BundleJar;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.PluginFault;
import org.smradio.host.phy.plugin.Worker;

/** Installs and starts users' jars in Felix, and uninstalls them once nothing needs them. Callers must not overlap. */
final class Installer {
    /** Felix and the JIT compiler need some time, however short the limit for a frame is. */
    private static final double MIN_SECONDS = 2;

    private final ServiceCatalog catalog;
    private final double limitSeconds;
    private final List<Revision> inFelix = new CopyOnWriteArrayList<>();

    /** {@code limitSeconds} is how long a bundle's code may take to start or to stop. */
    Installer(ServiceCatalog catalog, double limitSeconds) {
        this.catalog = catalog;
        this.limitSeconds = Math.max(MIN_SECONDS, limitSeconds);
    }

    ServiceCatalog catalog() {
        return catalog;
    }

    /** Every revision of the user's that Felix holds. For any thread. */
    List<Revision> revisions() {
        return inFelix;
    }

    Revision stage(BundleJar.Source source, Path jar) throws IOException {
        InputStream content;
        try {
            content = Files.newInputStream(jar);
        } catch (IOException e) {
            throw Cause.UNFINISHED.error("%s cannot be read.".formatted(source), "Check its permissions.");
        }
        try (content) {
            return stage(source, content);
        }
    }

    /** Checks and installs a copy. None of its code runs yet, and the catalog does not show it. */
    Revision stage(BundleJar.Source source, InputStream content) throws IOException {
        Path copy = Files.createTempFile(catalog.context().getDataFile("").toPath(), "deployed", ".jar");
        try {
            Files.copy(content, copy, StandardCopyOption.REPLACE_EXISTING);
            Revision revision = install(BundleJar.inspect(source, copy));
            inFelix.add(revision);
            return revision;
        } catch (BadJarException | IOException e) {
            Files.deleteIfExists(copy);
            throw e;
        }
    }

    /**
     * Starts a staged bundle and loads all of its plugins, under the time limit, before anything else can see them.
     *
     * @param planned the bundles that will be active if it starts
     */
    void start(Revision revision, ActiveBundles planned) throws InterruptedException {
        ImportFilter wires = new ImportFilter(bundle -> catalog.isBuiltIn(bundle)
                || planned.ownRevisions().anyMatch(own -> own.bundle().equals(bundle)));
        ServiceRegistration<?> hook =
                catalog.context().registerService(ResolverHookFactory.class, triggers -> wires, null);
        try (Worker worker = new Worker("start", limitSeconds)) {
            worker.callDirectly(() -> load(revision));
        } catch (BadJarException error) {
            throw error;
        } catch (RuntimeException | Error thrown) {
            throw cannotStart(revision, "code", PluginFault.of(thrown).getMessage());
        } finally {
            hook.unregister();
        }
        planned.check(revision);
    }

    private Revision load(Revision revision) {
        PluginLoader loader = new PluginLoader(catalog.context());
        revision.setBusy(true);
        try {
            revision.bundle().start();
            for (Kind<?> kind : Kind.ALL) {
                revision.loaded().put(kind, loader.loadAll(revision.bundle(), kind, (plugin, failure) -> {
                    throw cannotStart(revision, plugin, failure);
                }));
            }
            return revision;
        } catch (BundleException e) {
            throw ImportFilter.explain(
                    revision.shown(),
                    e,
                    catalog.context().getBundle().getVersion().toString());
        } finally {
            revision.setBusy(false);
        }
    }

    private static BadJarException cannotStart(Revision revision, String part, String failure) {
        return Cause.CODE.error(
                "%s cannot start: its %s %s.".formatted(revision.shown(), part, failure),
                "Fix it, and build it again.");
    }

    /** Removes the revisions that are neither selected nor in use, so that their classes can be collected. */
    void sweep(Predicate<Revision> inUse) throws InterruptedException {
        boolean removed = true;
        while (removed) {
            removed = false;
            for (Revision revision : inFelix) {
                boolean mustStay = revision.busy()
                        || drivesHardware(revision)
                        || !revision.dependents().isEmpty();
                if (!catalog.selection().holds(revision) && !mustStay && !inUse.test(revision)) {
                    remove(revision);
                    removed = true;
                }
            }
        }
    }

    /** A device may still be open, and its driver may hold native code. */
    static boolean drivesHardware(Revision revision) {
        return revision.plugins().stream()
                .map(Revision.LoadedPlugin::kind)
                .anyMatch(List.of(Kind.RADIO, Kind.SWITCH)::contains);
    }

    private Revision install(BundleJar jar) {
        if (catalog.frameworkNames().anyMatch(jar.symbolicName()::equals)) {
            throw Cause.CONTENT.error(
                    "%s is the bundle %s, which is one of smradio's core bundles."
                            .formatted(jar.source(), jar.symbolicName()),
                    "Leave it out; only plugins can be replaced.");
        }
        try {
            return new Revision(
                    catalog.context()
                            .installBundle(BundleOrigin.REFERENCE + jar.copy().toUri()),
                    Optional.of(jar));
        } catch (BundleException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw Cause.CONTENT.error(
                    "%s has an invalid manifest: %s".formatted(jar.source(), cause.getMessage()),
                    "Let bnd-maven-plugin write it.");
        }
    }

    /** Felix closes the class loader at once, since nothing imports from the bundle. */
    private void remove(Revision revision) throws InterruptedException {
        inFelix.remove(revision);
        try (Worker worker = new Worker("removal", limitSeconds)) {
            worker.run(() -> {
                try {
                    revision.bundle().uninstall();
                    Files.deleteIfExists(revision.jar().orElseThrow().copy());
                } catch (BundleException | IOException e) {
                    throw new IllegalStateException(e);
                }
            });
        } catch (PluginFault willNotStop) {
            catalog.warn("An earlier build of %s stays in memory: as it was stopped, it %s."
                    .formatted(revision.shown(), willNotStop.getMessage()));
        }
    }
}
