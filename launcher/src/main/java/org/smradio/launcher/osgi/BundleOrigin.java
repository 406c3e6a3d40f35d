package org.smradio.launcher.osgi;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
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

    @Override
    public synchronized String codeHash() {
        if (codeHash == null) {
            SortedMap<String, Bundle> used = new TreeMap<>();
            collect(bundle, used);
            codeHash = Fingerprint.ofJars(
                    used.values().stream().map(BundleOrigin::jar).toList());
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
}
