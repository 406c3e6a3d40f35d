package org.smradio.launcher.osgi;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.smradio.api.Plugin;
import org.smradio.host.experiment.Catalog;
import org.smradio.host.experiment.Installed;
import org.smradio.host.experiment.Kind;

/** The plugins in the service registry. A bundle that was installed later comes first. */
public final class ServiceCatalog implements Catalog {
    private final BundleContext context;
    private final Consumer<String> warnings;
    private final Map<Long, BundleOrigin> origins = new ConcurrentHashMap<>();
    private final Set<ServiceReference<?>> broken = ConcurrentHashMap.newKeySet();

    public ServiceCatalog(BundleContext context, Consumer<String> warnings) {
        this.context = context;
        this.warnings = warnings;
    }

    @Override
    public <P extends Plugin<?, ?>> List<Installed<P>> plugins(Kind<P> kind) {
        List<ServiceReference<P>> references;
        try {
            references = new ArrayList<>(context.getServiceReferences(kind.service(), null));
        } catch (InvalidSyntaxException e) {
            throw new AssertionError("There is no filter", e);
        }
        references.removeAll(broken);
        references.sort(
                Comparator.comparingLong(reference -> -reference.getBundle().getBundleId()));
        List<Installed<P>> plugins = new ArrayList<>();
        for (ServiceReference<P> reference : references) {
            BundleOrigin origin = origins.computeIfAbsent(
                    reference.getBundle().getBundleId(), id -> new BundleOrigin(reference.getBundle()));
            try {
                P plugin = Objects.requireNonNull(
                        context.getService(reference), "its class failed to load or to construct");
                Objects.requireNonNull(plugin.describe(), "it has no description");
                plugins.add(new Installed<>(plugin, origin));
            } catch (RuntimeException | LinkageError e) {
                broken.add(reference);
                warnings.accept("The %s %s of the bundle %s is left out: %s."
                        .formatted(kind.key(), reference.getProperty("component.name"), origin.name(), e.getMessage()));
            }
        }
        return plugins;
    }
}
