package org.smradio.launcher.cli;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import org.osgi.framework.BundleContext;
import org.smradio.host.link.LinkOptions;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.launcher.osgi.DeployFolder;
import org.smradio.launcher.osgi.Installer;
import org.smradio.launcher.osgi.ServiceCatalog;
import picocli.CommandLine.Option;

/** The option that every command takes. */
final class PluginOptions {
    @Option(names = "--deploy", paramLabel = "DIR", description = "A folder of plugin jars. A live link watches it.")
    private Path deploy;

    /** The built-in plugins and the user's, as they are now. */
    Catalog catalog(BundleContext context, PrintWriter err) throws IOException {
        ServiceCatalog catalog = new ServiceCatalog(context, warning -> err.println("Warning: " + warning));
        if (deploy != null) {
            try {
                DeployFolder.install(deploy, new Installer(catalog, LinkOptions.HANG_SECONDS))
                        .refuseFaults();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("Stopped while the plugins were being installed.");
            }
        }
        return catalog;
    }

    Optional<Path> folder() {
        return Optional.ofNullable(deploy);
    }
}
