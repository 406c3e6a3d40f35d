package org.smradio.launcher.osgi;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleWiring;
import org.smradio.api.Plugin;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.host.embed.BundleJar;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;

/**
 * One build of a bundle, and its plugins. An update is installed beside the build that it replaces, as a bundle of its
 * own. Felix's own update would close the old class loader, which the link needs until the new code has proved itself.
 */
final class Revision {
    /** A plugin that has been constructed, and has described itself. */
    record LoadedPlugin(Kind<?> kind, String name, Plugin<?, ?> plugin) {
        /** Receivers may share a name, each for its own views. */
        boolean clashesWith(LoadedPlugin other) {
            boolean otherViews = plugin instanceof ReceiverPlugin first
                    && other.plugin instanceof ReceiverPlugin second
                    && Collections.disjoint(first.views(), second.views());
            return kind.equals(other.kind) && name.equals(other.name) && !otherViews;
        }

        @Override
        public String toString() {
            return kind.key() + " " + name;
        }
    }

    private final Bundle bundle;
    private final Optional<BundleJar> jar;
    private final BundleOrigin origin;
    private final Map<Kind<?>, List<LoadedPlugin>> plugins = new ConcurrentHashMap<>();
    private volatile boolean busy;

    /** A built-in bundle has no jar. */
    Revision(Bundle bundle, Optional<BundleJar> jar) {
        this.bundle = bundle;
        this.jar = jar;
        origin = new BundleOrigin(bundle);
    }

    Bundle bundle() {
        return bundle;
    }

    Optional<BundleJar> jar() {
        return jar;
    }

    /** Its jar in the deploy folder, if it came from there. */
    Optional<Path> watched() {
        return jar.flatMap(own -> own.source().watched());
    }

    BundleOrigin origin() {
        return origin;
    }

    String name() {
        return origin.name();
    }

    /** The jar, or for a built-in bundle its name. */
    String shown() {
        return jar.map(own -> own.source().shown()).orElseGet(this::name);
    }

    /** Whether its start-up code is running, which after the time limit means that it hangs. */
    boolean busy() {
        return busy;
    }

    void setBusy(boolean running) {
        busy = running;
    }

    /** Its plugins by kind, as far as they have been loaded. */
    Map<Kind<?>, List<LoadedPlugin>> loaded() {
        return plugins;
    }

    List<LoadedPlugin> plugins() {
        return Kind.ALL.stream()
                .flatMap(kind -> plugins.getOrDefault(kind, List.of()).stream())
                .toList();
    }

    <P extends Plugin<?, ?>> Installed<P> installed(Kind<P> kind, LoadedPlugin plugin) {
        return new Installed<>(kind.service().cast(plugin.plugin()), origin);
    }

    /** The other bundles that import from it. */
    List<Bundle> dependents() {
        List<Bundle> found = new ArrayList<>();
        BundleWiring wiring = bundle.adapt(BundleWiring.class);
        if (wiring != null) {
            wiring.getProvidedWires(null)
                    .forEach(wire -> found.add(wire.getRequirer().getBundle()));
        }
        found.removeIf(bundle::equals);
        return found;
    }
}
