package org.smradio.launcher.osgi;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.namespace.BundleNamespace;
import org.osgi.framework.namespace.PackageNamespace;
import org.osgi.framework.wiring.BundleWire;
import org.osgi.framework.wiring.BundleWiring;
import org.smradio.host.experiment.document.Fingerprint;
import org.smradio.host.phy.plugin.Origin;

/** A bundle as the origin of code. */
public final class BundleOrigin implements Origin {
    /** All bundles are installed by reference to a jar. */
    static final String REFERENCE = "reference:";

    private final Bundle bundle;
    private String codeHash;

    BundleOrigin(Bundle bundle) {
        this.bundle = bundle;
    }

    public static Origin of(Class<?> type) {
        return new BundleOrigin(FrameworkUtil.getBundle(type));
    }

    /** The program's copies of the user's jars, by the names of their bundles. */
    public static Map<String, Path> usersJars() {
        BundleContext context = LauncherBundle.context();
        Map<String, Path> jars = new TreeMap<>();
        for (Bundle bundle : context.getBundles()) {
            if (bundle.getBundleId() > context.getBundle().getBundleId()) {
                jars.put(bundle.getSymbolicName(), jar(bundle));
            }
        }
        return jars;
    }

    @Override
    public String name() {
        return bundle.getSymbolicName();
    }

    @Override
    public String version() {
        return bundle.getVersion().toString();
    }

    /** From the names, sizes and checksums of the jars' entries, so building the same code again changes nothing. */
    @Override
    public synchronized String codeHash() {
        if (codeHash == null) {
            SortedMap<String, Bundle> used = new TreeMap<>();
            collect(bundle, used);
            StringBuilder listing = new StringBuilder();
            used.values().forEach(each -> list(each, listing));
            codeHash = Fingerprint.of(listing);
        }
        return codeHash;
    }

    private static void collect(Bundle bundle, Map<String, Bundle> used) {
        if (bundle.getBundleId() == Constants.SYSTEM_BUNDLE_ID
                || used.putIfAbsent(bundle.getSymbolicName() + " " + bundle.getVersion(), bundle) != null) {
            return;
        }
        for (String namespace : List.of(PackageNamespace.PACKAGE_NAMESPACE, BundleNamespace.BUNDLE_NAMESPACE)) {
            for (BundleWire wire : bundle.adapt(BundleWiring.class).getRequiredWires(namespace)) {
                collect(wire.getProvider().getBundle(), used);
            }
        }
    }

    private static Path jar(Bundle bundle) {
        return Path.of(URI.create(bundle.getLocation().substring(REFERENCE.length())));
    }

    private static void list(Bundle bundle, StringBuilder listing) {
        try (ZipFile jar = new ZipFile(jar(bundle).toFile())) {
            jar.stream()
                    .filter(entry -> !entry.isDirectory() && !describesTheBuild(entry))
                    .sorted(Comparator.comparing(ZipEntry::getName))
                    .forEach(entry ->
                            listing.append(entry.getName() + " " + entry.getSize() + " " + entry.getCrc() + "\n"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean describesTheBuild(ZipEntry entry) {
        return entry.getName().equals("META-INF/MANIFEST.MF") || entry.getName().startsWith("META-INF/maven/");
    }
}
