package org.smradio.launcher.cli.live;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.smradio.host.control.Bundles;
import org.smradio.host.link.LinkControl;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.launcher.osgi.DeployFolder;
import org.smradio.launcher.osgi.FolderWatch;
import org.smradio.launcher.osgi.Installer;
import org.smradio.launcher.osgi.LauncherBundle;
import org.smradio.launcher.osgi.LiveBundles;
import org.smradio.launcher.osgi.ServiceCatalog;

/** The plugins of a live link, which may change while it runs. */
final class LivePlugins implements AutoCloseable {
    private final Installer installer;
    private final Optional<DeployFolder> folder;
    private final LinkConsole console;
    private volatile LiveBundles bundles;
    private volatile Optional<FolderWatch> watch = Optional.empty();

    LivePlugins(Optional<Path> deploy, double hangSeconds, LinkConsole console)
            throws IOException, InterruptedException {
        this.console = console;
        installer = new Installer(new ServiceCatalog(LauncherBundle.context(), console::warn), hangSeconds);
        folder = deploy.isPresent() ? Optional.of(DeployFolder.install(deploy.get(), installer)) : Optional.empty();
        folder.ifPresent(jars -> jars.warnOfBadJars(installer));
    }

    Catalog catalog() {
        return installer.catalog();
    }

    void started(LinkControl link) {
        bundles = new LiveBundles(installer, link, console);
        watch = folder.map(jars -> new FolderWatch(jars, bundles, console));
        watch.ifPresent(FolderWatch::start);
    }

    /** Once the link has started. */
    Bundles bundles() {
        return bundles;
    }

    @Override
    public void close() {
        watch.ifPresent(FolderWatch::close);
    }
}
