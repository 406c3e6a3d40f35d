package org.smradio.launcher.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.osgi.framework.BundleContext;
import org.smradio.host.experiment.help.ExperimentSchema;
import org.smradio.host.phy.plugin.Catalog;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "schema", description = "Prints the JSON Schema of the experiment file, for an editor.")
final class SchemaCommand implements Callable<Integer> {
    private final BundleContext context;

    @Spec
    private CommandSpec spec;

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    SchemaCommand(BundleContext context) {
        this.context = context;
    }

    @Override
    public Integer call() throws IOException {
        Catalog catalog = plugins.catalog(context, spec.commandLine().getErr());
        spec.commandLine().getOut().println(ExperimentSchema.of(catalog));
        return ExitCode.OK;
    }
}
