package org.smradio.host.link;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.smradio.api.Plugin;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Stage;

/**
 * The installed plugins, without those that have failed in this link. An update that has failed makes way for the build
 * before it. It keeps no plugin alive.
 */
final class ScreenedCatalog implements Catalog {
    private final Catalog all;
    private final Map<Plugin<?, ?>, String> banned = Collections.synchronizedMap(new WeakHashMap<>());
    private final Set<Plugin<?, ?>> familiar = weakSet();

    ScreenedCatalog(Catalog all) {
        this.all = all;
        getFamiliar();
    }

    static Set<Plugin<?, ?>> weakSet() {
        return Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));
    }

    Catalog unscreened() {
        return all;
    }

    @Override
    public <P extends Plugin<?, ?>> List<Installed<P>> plugins(Kind<P> kind) {
        return all.plugins(kind).stream()
                .flatMap(installed -> banned.containsKey(installed.plugin())
                        ? all.predecessors(kind, installed).stream()
                        : Stream.of(installed))
                .filter(installed -> !banned.containsKey(installed.plugin()))
                .toList();
    }

    boolean offers(Stage<?> stage) {
        return instances(stage.kind()).anyMatch(installed -> installed.plugin().equals(stage.plugin()));
    }

    void ban(Plugin<?, ?> plugin, String why) {
        banned.put(plugin, why);
    }

    Optional<String> failure(Plugin<?, ?> plugin) {
        return Optional.ofNullable(banned.get(plugin));
    }

    void pardon(Plugin<?, ?> plugin) {
        banned.remove(plugin);
    }

    /** The plugins that have come since {@link #getFamiliar}, and serve the name of one of these stages. */
    List<Plugin<?, ?>> newcomers(List<LinkSettings.StageSettings> stages) {
        List<Plugin<?, ?>> found = new ArrayList<>();
        for (Kind<?> kind : Setup.KINDS) {
            instances(kind)
                    .filter(installed -> !familiar.contains(installed.plugin()))
                    .filter(installed -> stages.stream()
                            .anyMatch(stage -> stage.key().equals(kind.key())
                                    && stage.name().equals(installed.name())))
                    .forEach(installed -> found.add(installed.plugin()));
        }
        return found;
    }

    void getFamiliar() {
        Setup.KINDS.stream().flatMap(this::instances).forEach(installed -> familiar.add(installed.plugin()));
    }

    Stream<Installed<?>> instances(Kind<?> kind) {
        List<Installed<?>> installed = new ArrayList<>(plugins(kind));
        return installed.stream();
    }
}
