package org.smradio.launcher.cli;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.host.experiment.help.ExperimentSchema;
import org.smradio.host.experiment.help.PluginHelp;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.launcher.cli.common.CommandBase;
import org.smradio.launcher.cli.common.PluginOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The commands that only print what the installed plugins are and offer. */
abstract class CatalogCommand extends CommandBase implements Callable<Integer> {
    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    @Command(name = "plugins", description = "Lists the plugins, or the parameters of one.")
    static final class Plugins extends CatalogCommand {
        @Parameters(paramLabel = "NAME", arity = "0..1", description = "A plugin, such as lpsm.")
        private String name;

        @Override
        void print(Catalog catalog) {
            String text = name == null ? PluginHelp.list(catalog) : PluginHelp.describe(catalog, name);
            out().println(text.stripTrailing());
        }
    }

    @Command(name = "schema", description = "Prints the JSON Schema of the experiment file, for an editor.")
    static final class Schema extends CatalogCommand {
        @Override
        void print(Catalog catalog) {
            out().println(ExperimentSchema.of(catalog));
        }
    }

    @Command(name = "radios", description = "Lists the attached radios, and any driver libraries that are missing.")
    static final class Radios extends CatalogCommand {
        /** UHD asks each network interface in turn, and loads firmware into USB devices. */
        private static final Duration TIMEOUT = Duration.ofSeconds(30);

        @Override
        void print(Catalog catalog) throws InterruptedException {
            List<RadioPlugin> drivers =
                    catalog.plugins(Kind.RADIO).stream().map(Installed::plugin).toList();
            new RadioList(out(), TIMEOUT).print(drivers);
        }
    }

    abstract void print(Catalog catalog) throws InterruptedException;

    @Override
    public final Integer call() throws IOException, InterruptedException {
        print(plugins.catalog(err()));
        return ExitCode.OK;
    }
}
