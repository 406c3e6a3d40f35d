package org.smradio.launcher.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.osgi.framework.BundleContext;
import org.smradio.host.experiment.help.PluginHelp;
import org.smradio.host.phy.plugin.Catalog;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "plugins", description = "Lists the plugins, or the parameters of one.")
final class PluginsCommand implements Callable<Integer> {
    private final BundleContext context;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "NAME", arity = "0..1", description = "A plugin, such as lpsm.")
    private String name;

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    PluginsCommand(BundleContext context) {
        this.context = context;
    }

    @Override
    public Integer call() throws IOException {
        Catalog catalog = plugins.catalog(context, spec.commandLine().getErr());
        String text = name == null ? PluginHelp.list(catalog) : PluginHelp.describe(catalog, name);
        spec.commandLine().getOut().println(text.stripTrailing());
        return ExitCode.OK;
    }
}
