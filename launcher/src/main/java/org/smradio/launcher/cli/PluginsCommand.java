package org.smradio.launcher.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.smradio.host.experiment.help.PluginHelp;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.launcher.cli.common.CommandBase;
import org.smradio.launcher.cli.common.PluginOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "plugins", description = "Lists the plugins, or the parameters of one.")
final class PluginsCommand extends CommandBase implements Callable<Integer> {
    @Parameters(paramLabel = "NAME", arity = "0..1", description = "A plugin, such as lpsm.")
    private String name;

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    @Override
    public Integer call() throws IOException {
        Catalog catalog = plugins.catalog(err());
        String text = name == null ? PluginHelp.list(catalog) : PluginHelp.describe(catalog, name);
        out().println(text.stripTrailing());
        return ExitCode.OK;
    }
}
