package org.smradio.launcher.osgi;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.hooks.resolver.ResolverHookFactory;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.PluginFault;
import org.smradio.host.phy.plugin.Worker;

/** Starts a user's bundle and loads all of its plugins, under a time limit, before anything else can see them. */
record BundleStarter(ServiceCatalog catalog, double limitSeconds) {
    private static final String FIX = "Fix it, and build it again.";

    /** {@code planned} is the set of bundles that will be active if it starts. */
    void start(Revision revision, ActiveBundles planned) throws BadJarException, InterruptedException {
        ImportFilter wires = new ImportFilter(bundle -> isActive(bundle, planned));
        ServiceRegistration<?> hook =
                catalog.context().registerService(ResolverHookFactory.class, triggers -> wires, null);
        Optional<BadJarException> error;
        try (Worker worker = new Worker("admission", limitSeconds)) {
            error = worker.call(() -> tryStart(revision));
        } catch (PluginFault hung) {
            throw new BadJarException(
                    BadJarException.Cause.CODE,
                    "%s cannot start: its code %s.".formatted(revision.shown(), hung.getMessage()),
                    FIX);
        } finally {
            hook.unregister();
        }
        if (error.isPresent()) {
            throw error.get();
        }
        checkPlugins(revision, planned);
    }

    private boolean isActive(Bundle bundle, ActiveBundles planned) {
        return catalog.isBuiltIn(bundle)
                || planned.ownRevisions().anyMatch(own -> own.bundle().equals(bundle));
    }

    private Optional<BadJarException> tryStart(Revision revision) {
        BundleContext context = catalog.context();
        revision.setBusy(true);
        try {
            revision.bundle().start();
            for (Kind<?> kind : Kind.ALL) {
                revision.loaded().put(kind, load(revision, kind));
            }
            return Optional.empty();
        } catch (BundleException e) {
            return Optional.of(ImportFilter.explain(
                    revision.shown(), e, context.getBundle().getVersion().toString()));
        } catch (BadJarException error) {
            return Optional.of(error);
        } finally {
            revision.setBusy(false);
        }
    }

    private List<Revision.LoadedPlugin> load(Revision revision, Kind<?> kind) throws BadJarException {
        List<Revision.LoadedPlugin> offers = new ArrayList<>();
        for (ServiceReference<?> service : revision.services(kind)) {
            String component = PluginLoader.componentName(service);
            try {
                offers.add(new PluginLoader(catalog.context()).load(kind, service));
            } catch (PluginFault error) {
                throw new BadJarException(
                        BadJarException.Cause.CODE,
                        "%s cannot start: its %s %s %s."
                                .formatted(revision.shown(), kind.key(), component, error.getMessage()),
                        FIX);
            }
        }
        return offers;
    }

    private static void checkPlugins(Revision revision, ActiveBundles planned) throws BadJarException {
        if (revision.offers().isEmpty() && !revision.exports()) {
            throw new BadJarException(
                    BadJarException.Cause.CONTENT,
                    "%s is a bundle, but holds no plugin and exports no package.".formatted(revision.shown()),
                    "Give the plugin's class @Component, and let it implement an interface such as ReceiverPlugin.");
        }
        for (Revision other :
                planned.ownRevisions().filter(own -> !own.equals(revision)).toList()) {
            for (Revision.LoadedPlugin offer : revision.offers()) {
                if (other.offers().stream().anyMatch(theirs -> clash(offer, theirs))) {
                    throw new BadJarException(
                            BadJarException.Cause.OTHER_JARS,
                            "%s clashes with %s: both have the %s.".formatted(revision.shown(), other.shown(), offer),
                            "Rename one of the plugins, or remove the bundle %s first.".formatted(other.name()));
                }
            }
        }
    }

    /** Receivers may share a name, each for its own views. */
    private static boolean clash(Revision.LoadedPlugin one, Revision.LoadedPlugin other) {
        if (!one.kind().equals(other.kind()) || !one.name().equals(other.name())) {
            return false;
        }
        return !(one.plugin() instanceof ReceiverPlugin first && other.plugin() instanceof ReceiverPlugin second)
                || !Collections.disjoint(first.views(), second.views());
    }
}
