package org.smradio.testkit;

import java.util.List;
import java.util.Optional;
import org.smradio.api.Plugin;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.ClassPathCatalog;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Stage;

/** The plugin under test, as a catalog in which no other plugin has its name. */
record PluginUnderTest(Kind<?> kind, Plugin<?, ?> plugin, ClassPathCatalog partners) implements Catalog {
    String name() {
        return plugin.describe().name();
    }

    @Override
    public <P extends Plugin<?, ?>> List<Installed<P>> plugins(Kind<P> asked) {
        return partners.with(plugin).plugins(asked).stream()
                .filter(each -> !asked.equals(kind) || is(each) || !each.name().equals(name()))
                .toList();
    }

    /** Empty if the link does not use it. */
    Optional<Stage<?>> stageIn(Measurement link) {
        return link.stages().stream().filter(stage -> is(stage.installed())).findFirst();
    }

    private boolean is(Installed<?> installed) {
        return installed.plugin().equals(plugin);
    }
}
