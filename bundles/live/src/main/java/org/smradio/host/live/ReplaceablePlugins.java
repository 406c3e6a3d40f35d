package org.smradio.host.live;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.smradio.api.Plugin;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.ClassPathCatalog;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;

/**
 * A catalogue to which plugin objects are added while a link runs. As at the update of a bundle, the build that a new
 * one replaces is kept in reserve. Any thread may read it, and one at a time may add.
 */
final class ReplaceablePlugins implements Catalog {
    private volatile State state;

    private record State(ClassPathCatalog offered, List<Installed<?>> reserve) {}

    ReplaceablePlugins(ClassPathCatalog first) {
        state = new State(first, List.of());
    }

    /** Adds plugins, and returns the action that takes them back. */
    Runnable add(List<Plugin<?, ?>> plugins, Predicate<Plugin<?, ?>> hasFailed) {
        State before = state;
        ClassPathCatalog offered = before.offered();
        List<Installed<?>> reserve = new ArrayList<>(before.reserve());
        for (Plugin<?, ?> plugin : plugins) {
            // The user asks for a failed plugin by name, so its predecessor must not answer in its place.
            List<Installed<?>> predecessor = Stream.concat(offered.all(), reserve.stream())
                    .filter(each -> isBuildOf(each, plugin) && !each.plugin().equals(plugin))
                    .filter(each -> !hasFailed.test(each.plugin()) && !hasFailed.test(plugin))
                    .limit(1)
                    .toList();
            reserve.removeIf(each -> isBuildOf(each, plugin));
            reserve.addAll(predecessor);
            offered = offered.with(plugin);
        }
        state = new State(offered, List.copyOf(reserve));
        return () -> state = before;
    }

    @Override
    public <P extends Plugin<?, ?>> List<Installed<P>> plugins(Kind<P> kind) {
        return state.offered().plugins(kind);
    }

    @Override
    public <P extends Plugin<?, ?>> List<Installed<P>> predecessors(Kind<P> kind, Installed<P> plugin) {
        return state.reserve().stream()
                .filter(each -> isBuildOf(each, plugin.plugin()))
                .map(each -> new Installed<>(kind.service().cast(each.plugin()), each.origin()))
                .toList();
    }

    private static boolean isBuildOf(Installed<?> earlier, Plugin<?, ?> plugin) {
        return earlier.plugin().getClass().equals(plugin.getClass())
                && earlier.name().equals(plugin.describe().name());
    }
}
