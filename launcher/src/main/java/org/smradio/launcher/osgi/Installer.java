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
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.PluginFault;
import org.smradio.host.phy.plugin.Worker;

/** Installs users' jars in Felix, and uninstalls them once nothing needs them. Callers must not overlap. */
public final class Installer {
    /** Felix and the JIT compiler need some time, however short the limit for a frame is. */
    private static final double MIN_SECONDS = 2;

    private final ServiceCatalog catalog;
    private final BundleStarter starter;
    private final List<Revision> inFelix = new CopyOnWriteArrayList<>();

    /** {@code limitSeconds} is how long a bundle's code may take to start or to stop. */
    public Installer(ServiceCatalog catalog, double limitSeconds) {
        this.catalog = catalog;
        starter = new BundleStarter(catalog, Math.max(MIN_SECONDS, limitSeconds));
    }

    public ServiceCatalog catalog() {
        return catalog;
    }

    /** Every revision of the user's that Felix holds. For any thread. */
    List<Revision> revisions() {
        return inFelix;
    }

    Revision stage(BundleJar.Source source, Path jar) throws BadJarException, IOException {
        InputStream content;
        try {
            content = Files.newInputStream(jar);
        } catch (IOException e) {
            throw new BadJarException(
                    BadJarException.Cause.UNFINISHED, "%s cannot be read.".formatted(source), "Check its permissions.");
        }
        try (content) {
            return stage(source, content);
        }
    }

    /** Checks and installs a copy. None of its code runs yet, and the catalog does not show it. */
    Revision stage(BundleJar.Source source, InputStream content) throws BadJarException, IOException {
        Path copy = Files.createTempFile(catalog.context().getDataFile("").toPath(), "deployed", ".jar");
        try {
            Files.copy(content, copy, StandardCopyOption.REPLACE_EXISTING);
            BundleJar jar = BundleJar.inspect(source, copy);
            Revision revision = install(jar);
            inFelix.add(revision);
            return revision;
        } catch (BadJarException | IOException e) {
            Files.deleteIfExists(copy);
            throw e;
        }
    }

    void start(Revision revision, ActiveBundles planned) throws BadJarException, InterruptedException {
        starter.start(revision, planned);
    }

    /** Removes the revisions that are neither selected nor in use, so that their classes can be collected. */
    void sweep(Predicate<Revision> inUse) throws InterruptedException {
        boolean removed = true;
        while (removed) {
            removed = false;
            for (Revision revision : inFelix) {
                if (!catalog.selection().holds(revision) && !mustStay(revision) && !inUse.test(revision)) {
                    remove(revision);
                    removed = true;
                }
            }
        }
    }

    /** A device may still be open, and its driver may hold native code. */
    static boolean drivesHardware(Revision revision) {
        return revision.offers().stream()
                .anyMatch(
                        offer -> offer.kind().equals(Kind.RADIO) || offer.kind().equals(Kind.SWITCH));
    }

    private static boolean mustStay(Revision revision) {
        return revision.busy()
                || drivesHardware(revision)
                || !revision.dependents().isEmpty();
    }

    private Revision install(BundleJar jar) throws BadJarException {
        if (catalog.frameworkNames().anyMatch(jar.symbolicName()::equals)) {
            throw new BadJarException(
                    BadJarException.Cause.CONTENT,
                    "%s is the bundle %s, which smradio itself is made of.".formatted(jar.source(), jar.symbolicName()),
                    "Leave it out; only plugins can be replaced.");
        }
        try {
            return new Revision(
                    catalog.context()
                            .installBundle(BundleOrigin.REFERENCE + jar.copy().toUri()),
                    Optional.of(jar));
        } catch (BundleException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw new BadJarException(
                    BadJarException.Cause.CONTENT,
                    "%s has a faulty manifest: %s".formatted(jar.source(), cause.getMessage()),
                    "Let bnd-maven-plugin write it.");
        }
    }

    private void remove(Revision revision) throws InterruptedException {
        inFelix.remove(revision);
        try (Worker worker = new Worker("removal", starter.limitSeconds())) {
            worker.run(() -> uninstall(revision));
        } catch (PluginFault willNotStop) {
            catalog.warn("An earlier build of %s stays in memory: as it was stopped, it %s."
                    .formatted(revision.shown(), willNotStop.getMessage()));
        }
    }

    /** Felix closes the class loader at once, since nothing imports from the bundle. */
    private static void uninstall(Revision revision) {
        try {
            revision.bundle().uninstall();
            Files.deleteIfExists(revision.jar().orElseThrow().copy());
        } catch (BundleException | IOException e) {
            throw new IllegalStateException(e);
        }
    }
}
