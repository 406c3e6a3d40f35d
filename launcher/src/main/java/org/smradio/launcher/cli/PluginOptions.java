package org.smradio.launcher.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.osgi.framework.BundleContext;
import org.smradio.host.experiment.Catalog;
import org.smradio.launcher.osgi.DeployFolder;
import org.smradio.launcher.osgi.ServiceCatalog;
import picocli.CommandLine.Option;

/** The option that every command takes. */
final class PluginOptions {
    @Option(names = "--deploy", paramLabel = "DIR", description = "A folder of plugin jars to install first.")
    private Path deploy;

    /** The built-in plugins and the user's. */
    Catalog catalog(BundleContext context, PrintWriter err) throws IOException {
        if (deploy != null) {
            DeployFolder.install(deploy, context);
        }
        return new ServiceCatalog(context, warning -> err.println("Warning: " + warning));
    }
}
