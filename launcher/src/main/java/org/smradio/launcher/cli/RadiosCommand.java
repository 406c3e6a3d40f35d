package org.smradio.launcher.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.osgi.framework.BundleContext;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "radios", description = "Lists the radios that are attached, and the libraries that are missing.")
final class RadiosCommand implements Callable<Integer> {
    /** UHD asks each network interface in turn, and loads firmware into USB devices. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final BundleContext context;

    @Spec
    private CommandSpec spec;

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    RadiosCommand(BundleContext context) {
        this.context = context;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        PrintWriter out = spec.commandLine().getOut();
        new RadioList(out, PATIENCE)
                .print(plugins.catalog(context, spec.commandLine().getErr()).plugins(Kind.RADIO).stream()
                        .map(Installed::plugin)
                        .toList());
        return ExitCode.OK;
    }
}
