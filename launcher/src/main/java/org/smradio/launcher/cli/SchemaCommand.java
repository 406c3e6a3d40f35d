package org.smradio.launcher.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.smradio.host.experiment.help.ExperimentSchema;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.launcher.cli.common.CommandBase;
import org.smradio.launcher.cli.common.PluginOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;

@Command(name = "schema", description = "Prints the JSON Schema of the experiment file, for an editor.")
final class SchemaCommand extends CommandBase implements Callable<Integer> {
    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    @Override
    public Integer call() throws IOException {
        Catalog catalog = plugins.catalog(err());
        out().println(ExperimentSchema.of(catalog));
        return ExitCode.OK;
    }
}
