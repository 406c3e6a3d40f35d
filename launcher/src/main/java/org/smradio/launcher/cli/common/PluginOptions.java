package org.smradio.launcher.cli.common;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import org.smradio.host.link.LinkOptions;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.launcher.osgi.DeployFolder;
import org.smradio.launcher.osgi.LauncherBundle;
import org.smradio.launcher.osgi.ServiceCatalog;
import picocli.CommandLine.Option;

/** The option that every command takes. */
public final class PluginOptions {
    @Option(
            names = "--deploy",
            paramLabel = "DIR",
            description =
                    "A folder of plugin jars. They take precedence over built-in plugins of the same name. A live link reloads them when they change.")
    private Path deploy;

    /** The built-in plugins and the user's, as they are now. */
    public Catalog catalog(PrintWriter err) throws IOException, InterruptedException {
        ServiceCatalog catalog =
                new ServiceCatalog(LauncherBundle.context(), warning -> err.println("Warning: " + warning));
        if (deploy != null) {
            DeployFolder.install(deploy, catalog, LinkOptions.HANG_SECONDS);
        }
        return catalog;
    }

    public Optional<Path> folder() {
        return Optional.ofNullable(deploy);
    }
}
