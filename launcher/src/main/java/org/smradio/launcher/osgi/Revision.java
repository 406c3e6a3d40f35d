package org.smradio.launcher.osgi;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.wiring.BundleWiring;
import org.smradio.api.Plugin;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;

/**
 * One build of a bundle, and its plugins. An update is installed beside the build that it replaces, as a bundle of its
 * own. Felix's own update would close the old class loader, which the link needs until the new code has proved itself.
 */
final class Revision {
    /** A plugin that has been constructed, and has described itself. */
    record LoadedPlugin(Kind<?> kind, String name, Plugin<?, ?> plugin) {
        @Override
        public String toString() {
            return kind.key() + " " + name;
        }
    }

    private final Bundle bundle;
    private final Optional<BundleJar> jar;
    private final BundleOrigin origin;
    private final Map<Kind<?>, List<LoadedPlugin>> offers = new ConcurrentHashMap<>();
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

    boolean exports() {
        return bundle.getHeaders("").get(Constants.EXPORT_PACKAGE) != null;
    }

    /** Whether its start-up code is running, which after the time limit means that it hangs. */
    boolean busy() {
        return busy;
    }

    void setBusy(boolean running) {
        busy = running;
    }

    /** In the order of their registration. */
    List<ServiceReference<?>> services(Kind<?> kind) {
        return Stream.of(Objects.requireNonNullElse(bundle.getRegisteredServices(), new ServiceReference<?>[0]))
                .filter(service -> List.of((String[]) service.getProperty(Constants.OBJECTCLASS))
                        .contains(kind.service().getName()))
                .sorted(Comparator.comparingLong(service -> (Long) service.getProperty(Constants.SERVICE_ID)))
                .toList();
    }

    /** Its plugins of each kind, as far as they have been loaded. */
    Map<Kind<?>, List<LoadedPlugin>> loaded() {
        return offers;
    }

    List<LoadedPlugin> offers() {
        return Kind.ALL.stream()
                .flatMap(kind -> offers.getOrDefault(kind, List.of()).stream())
                .toList();
    }

    <P extends Plugin<?, ?>> Installed<P> installed(Kind<P> kind, LoadedPlugin offer) {
        return new Installed<>(kind.service().cast(offer.plugin()), origin);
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
