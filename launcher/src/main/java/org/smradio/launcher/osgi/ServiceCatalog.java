package org.smradio.launcher.osgi;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.smradio.api.Plugin;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;

/**
 * The plugins in the service registry. A bundle that was installed later comes first. A user's bundle shows only once
 * all of its plugins have loaded, and built-in ones load when their kind is first asked for.
 */
public final class ServiceCatalog implements Catalog {
    private final BundleContext context;
    private final Consumer<String> warnings;
    private volatile ActiveBundles selection;

    public ServiceCatalog(BundleContext context, Consumer<String> warnings) {
        this.context = context;
        this.warnings = warnings;
        selection = new ActiveBundles(
                List.of(),
                builtIn()
                        .filter(this::holdsPlugins)
                        .sorted(Comparator.reverseOrder())
                        .map(bundle -> new Revision(bundle, Optional.empty()))
                        .toList());
    }

    @Override
    public <P extends Plugin<?, ?>> List<Installed<P>> plugins(Kind<P> kind) {
        List<Installed<P>> plugins = new ArrayList<>();
        for (Revision revision : selection.visible()) {
            loaded(revision, kind).forEach(each -> plugins.add(revision.installed(kind, each)));
        }
        return plugins;
    }

    @Override
    public <P extends Plugin<?, ?>> List<Installed<P>> predecessors(Kind<P> kind, Installed<P> plugin) {
        List<Installed<P>> earlier = new ArrayList<>();
        for (ActiveBundles.Slot slot : selection.own()) {
            List<String> names = loaded(slot.current(), kind).stream()
                    .filter(each -> each.plugin().equals(plugin.plugin()))
                    .map(Revision.LoadedPlugin::name)
                    .toList();
            slot.reserve()
                    .ifPresent(reserve -> loaded(reserve, kind).stream()
                            .filter(each -> names.contains(each.name()))
                            .forEach(each -> earlier.add(reserve.installed(kind, each))));
        }
        return earlier;
    }

    void warn(String warning) {
        warnings.accept(warning);
    }

    BundleContext context() {
        return context;
    }

    ActiveBundles selection() {
        return selection;
    }

    void select(ActiveBundles next) {
        selection = next;
    }

    /** The launcher is the last bundle that the program installs. */
    boolean isBuiltIn(Bundle bundle) {
        return bundle.getBundleId() <= context.getBundle().getBundleId();
    }

    /** The bundles that smradio itself is made of, which can be neither replaced nor removed. */
    Stream<String> frameworkNames() {
        return builtIn()
                .filter(bundle -> !holdsPlugins(bundle) || exports(bundle))
                .map(Bundle::getSymbolicName);
    }

    List<Revision.LoadedPlugin> allPlugins(Revision revision) {
        return Kind.ALL.stream()
                .flatMap(kind -> loaded(revision, kind).stream())
                .toList();
    }

    private Stream<Bundle> builtIn() {
        return Stream.of(context.getBundles()).filter(this::isBuiltIn);
    }

    private boolean holdsPlugins(Bundle bundle) {
        return bundle.getHeaders("").get("Service-Component") != null && !bundle.equals(context.getBundle());
    }

    static boolean exports(Bundle bundle) {
        return bundle.getHeaders("").get(Constants.EXPORT_PACKAGE) != null;
    }

    private List<Revision.LoadedPlugin> loaded(Revision revision, Kind<?> kind) {
        BiConsumer<String, String> leaveOut = (plugin, failure) ->
                warn("The %s of the bundle %s is left out: it %s.".formatted(plugin, revision.name(), failure));
        return revision.loaded()
                .computeIfAbsent(kind, absent -> new PluginLoader(context).loadAll(revision.bundle(), kind, leaveOut));
    }
}
